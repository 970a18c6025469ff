/** The numbers of the wire format that the client's own code needs. Those of its stubs are in the table of calls. */

export const WIRE_VERSION = 1;
export const INIT_CALL = 0x0001;
export const FREE_CALL = 0x0002;
export const HANDLE_SIZE = 4;
/** What is left of a call's number is its family, which is also the number of that family's abort. */
export const FAMILY_MASK = 0xff00;
