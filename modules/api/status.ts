/** The PSA status codes. Every one but `PSA_SUCCESS` is thrown, as the `status` of an `Error`. */

/** The call succeeded. @when true */
export const PSA_SUCCESS = 0;
/** A client misused a service. @when true */
export const PSA_ERROR_PROGRAMMER_ERROR = -129;
/** The service refused the client. @when true */
export const PSA_ERROR_CONNECTION_REFUSED = -130;
/** The service is busy. @when true */
export const PSA_ERROR_CONNECTION_BUSY = -131;
/** A failure that has no code of its own. @when true */
export const PSA_ERROR_GENERIC_ERROR = -132;
/** The key's policy forbids this. @when true */
export const PSA_ERROR_NOT_PERMITTED = -133;
/** This bundle lacks the algorithm, key type or size. @when true */
export const PSA_ERROR_NOT_SUPPORTED = -134;
/** An argument is wrong. @when true */
export const PSA_ERROR_INVALID_ARGUMENT = -135;
/** No key has this id. @when true */
export const PSA_ERROR_INVALID_HANDLE = -136;
/** The call is out of order, or comes before `psa_crypto_init`. @when true */
export const PSA_ERROR_BAD_STATE = -137;
/** An output does not fit. @when true */
export const PSA_ERROR_BUFFER_TOO_SMALL = -138;
/** A key has this id already. @when true */
export const PSA_ERROR_ALREADY_EXISTS = -139;
/** The item is not there. @when true */
export const PSA_ERROR_DOES_NOT_EXIST = -140;
/** No key slot or memory is left. @when true */
export const PSA_ERROR_INSUFFICIENT_MEMORY = -141;
/** Persistent storage is full. @when true */
export const PSA_ERROR_INSUFFICIENT_STORAGE = -142;
/** A derivation's capacity is used up. @when true */
export const PSA_ERROR_INSUFFICIENT_DATA = -143;
/** The service failed. @when true */
export const PSA_ERROR_SERVICE_FAILURE = -144;
/** The link to a service or a device failed. @when true */
export const PSA_ERROR_COMMUNICATION_FAILURE = -145;
/** Persistent storage is missing, or failed. @when true */
export const PSA_ERROR_STORAGE_FAILURE = -146;
/** A device failed. @when true */
export const PSA_ERROR_HARDWARE_FAILURE = -147;
/** There is no working source of secure random bytes. @when true */
export const PSA_ERROR_INSUFFICIENT_ENTROPY = -148;
/** A signature, MAC, tag or hash does not match. @when true */
export const PSA_ERROR_INVALID_SIGNATURE = -149;
/** The decrypted padding is wrong. @when true */
export const PSA_ERROR_INVALID_PADDING = -150;
/** A result failed its own check. @when true */
export const PSA_ERROR_CORRUPTION_DETECTED = -151;
/** Stored data is damaged. @when true */
export const PSA_ERROR_DATA_CORRUPT = -152;
/** Stored data is not in the expected format. @when true */
export const PSA_ERROR_DATA_INVALID = -153;
/** An interruptible operation has more to do: call it again. @when true */
export const PSA_OPERATION_INCOMPLETE = -248;
