/** The Weierstrass curves that the driver offers: OpenSSL's name, the object identifier, and the order. */
import { familyOf } from '../../api/key-kinds.js';
import * as types from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { fail } from '../../base/errors.js';
import { WANT } from '../../config.js';
import type { Attributes } from './support.js';

export interface NamedCurve {
  name: string;
  /** In hex. */
  oid: string;
  order: bigint;
  bits: number;
  /** The bytes of a scalar, and of a coordinate. */
  length: number;
}

export function curveOf({ type, bits }: Attributes): NamedCurve {
  const is = (family: number, size: number): boolean => familyOf(type) === family && bits === size;
  const curve = (name: string, oid: string, ...order: string[]): NamedCurve => {
    return { name, oid, order: BigInt('0x' + order.join('')), bits, length: Math.ceil(bits / 8) };
  };
  if (WANT.ECC_SECP_R1_256 && is(types.PSA_ECC_FAMILY_SECP_R1, 256)) {
    return curve('prime256v1', '2a8648ce3d030107', 'ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551');
  }
  if (WANT.ECC_SECP_R1_384 && is(types.PSA_ECC_FAMILY_SECP_R1, 384)) {
    return curve(
      'secp384r1',
      '2b81040022',
      'ffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973',
    );
  }
  if (WANT.ECC_SECP_R1_521 && is(types.PSA_ECC_FAMILY_SECP_R1, 521)) {
    return curve(
      'secp521r1',
      '2b81040023',
      '1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff',
      'a51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409',
    );
  }
  if (WANT.ECC_SECP_R1_224 && is(types.PSA_ECC_FAMILY_SECP_R1, 224)) {
    return curve('secp224r1', '2b81040021', 'ffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3d');
  }
  if (WANT.ECC_SECP_R1_192 && is(types.PSA_ECC_FAMILY_SECP_R1, 192)) {
    return curve('prime192v1', '2a8648ce3d030101', 'ffffffffffffffffffffffff99def836146bc9b1b4d22831');
  }
  if (WANT.ECC_SECP_K1_256 && is(types.PSA_ECC_FAMILY_SECP_K1, 256)) {
    return curve('secp256k1', '2b8104000a', 'fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141');
  }
  if (WANT.ECC_SECP_K1_192 && is(types.PSA_ECC_FAMILY_SECP_K1, 192)) {
    return curve('secp192k1', '2b8104001f', 'fffffffffffffffffffffffe26f2fc170f69466a74defd8d');
  }
  if (WANT.ECC_BRAINPOOL_P_R1_256 && is(types.PSA_ECC_FAMILY_BRAINPOOL_P_R1, 256)) {
    return curve(
      'brainpoolP256r1',
      '2b2403030208010107',
      'a9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7',
    );
  }
  if (WANT.ECC_BRAINPOOL_P_R1_384 && is(types.PSA_ECC_FAMILY_BRAINPOOL_P_R1, 384)) {
    return curve(
      'brainpoolP384r1',
      '2b240303020801010b',
      '8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b31f166e6cac0425a7cf3ab6af6b7fc3103b883202e9046565',
    );
  }
  if (WANT.ECC_BRAINPOOL_P_R1_512 && is(types.PSA_ECC_FAMILY_BRAINPOOL_P_R1, 512)) {
    return curve(
      'brainpoolP512r1',
      '2b240303020801010d',
      'aadd9db8dbe9c48b3fd4e6ae33c9fc07cb308db3b3c9d20ed6639cca7033087055',
      '3e5c414ca92619418661197fac10471db1d381085ddaddb58796829ca90069',
    );
  }
  return fail(PSA_ERROR_NOT_SUPPORTED);
}
