/** The ASN.1 tags that keys and signatures use, as the first byte of an element (X.690, section 8.1.2). */

export const INTEGER = 0x02;
export const BIT_STRING = 0x03;
export const OCTET_STRING = 0x04;
export const NULL = 0x05;
export const OID = 0x06;
export const SEQUENCE = 0x30;
/** Add a field's number to one of these. */
export const PRIMITIVE_FIELD = 0x80;
export const CONSTRUCTED_FIELD = 0xa0;
