/** What the driver uses of pkcs11js. It is an optional dependency, so its own declarations may not be installed. */
// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- there is an error only where it is not installed
// @ts-ignore
import addon from 'pkcs11js';

export type Handle = Uint8Array;
export type Template = { type: number; value?: number | boolean | Uint8Array }[];

export interface Mechanism {
  mechanism: number;
  parameter?: object;
}

/** The texts are padded with spaces. */
export interface TokenInfo {
  label: string;
  manufacturerID: string;
  model: string;
  serialNumber: string;
  flags: number;
}

export interface Cryptoki {
  load(path: string): void;
  C_Initialize(options: { flags: number }): void;
  C_GetSlotList(withToken: boolean): Handle[];
  C_GetTokenInfo(slot: Handle): TokenInfo;
  C_OpenSession(slot: Handle, flags: number): Handle;
  C_CloseSession(session: Handle): void;
  C_Login(session: Handle, user: number, pin: string): void;
  C_FindObjectsInit(session: Handle, template: Template): void;
  C_FindObjects(session: Handle, most: number): Handle[];
  C_FindObjectsFinal(session: Handle): void;
  C_GetAttributeValue(session: Handle, object: Handle, template: Template): { value?: Uint8Array }[];
  C_CreateObject(session: Handle, template: Template): Handle;
  C_CopyObject(session: Handle, object: Handle, template: Template): Handle;
  C_DestroyObject(session: Handle, object: Handle): void;
  C_GenerateKeyPair(session: Handle, mechanism: Mechanism, ofPublic: Template, ofPrivate: Template): unknown;
  C_DeriveKey(session: Handle, mechanism: Mechanism, key: Handle, template: Template): Handle;
  C_SignInit(session: Handle, mechanism: Mechanism, key: Handle): void;
  C_Sign(session: Handle, input: Uint8Array, output: Uint8Array): Uint8Array;
  C_DecryptInit(session: Handle, mechanism: Mechanism, key: Handle): void;
  C_Decrypt(session: Handle, input: Uint8Array, output: Uint8Array): Uint8Array;
}

/** The constants are those of PKCS#11 2.40. */
interface Addon {
  PKCS11: new () => Cryptoki;
  [constant: `CK${string}`]: number;
}

export const pkcs11js: Addon = addon as unknown as Addon;
