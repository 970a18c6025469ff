/**
 * Who holds which key. A bundle has one set of ids and knows nothing of owners, so the service translates: a volatile
 * id passes only if it is the owner's, and each owner's persistent id gets an alias, which storage turns into a uid.
 */
import {
  PSA_KEY_ID_USER_MAX,
  PSA_KEY_ID_VENDOR_MAX,
  PSA_KEY_ID_VENDOR_MIN,
} from '../../../modules/api/key-attributes.js';
import { PSA_ERROR_INSUFFICIENT_STORAGE } from '../../../modules/api/status.js';
import { attempt, type Bundle } from './bundle.js';

/** A bundle's `platform.storage`. A uid is the owner times 2^32, plus the id, and is a bigint above 2^53 - 1. */
export interface ServiceStorage {
  get(uid: number | bigint): Uint8Array | undefined;
  set(uid: number | bigint, data: Uint8Array): void;
  remove(uid: number | bigint): void;
}

/** A connection, as the holder of keys. */
export interface Holder {
  readonly owner: number;
  readonly volatileKeys: Set<number>;
}

/** A persistent key that was named lately, and so may be in memory. */
interface Named {
  owner: number;
  id: number;
  /** Its id in the bundle. */
  alias: number;
  /** Who has a `beta2` handle of it, once for each handle. */
  openedBy: Holder[];
}

/** Mbed TLS keeps the ids from here on for keys that a platform provides. */
const VOLATILE_IDS_END = 0x7fff0000;
/** The alias of no key. It stands in for another owner's id, which thus fails exactly as an unused one does. */
const NO_KEY = PSA_KEY_ID_USER_MAX;
/** Beyond this many, the least recently named are purged and forgotten. */
const MAX_NAMED = 1024;

const isVolatile = (id: number): boolean => id >= PSA_KEY_ID_VENDOR_MIN && id < VOLATILE_IDS_END;

function uidOf({ owner, id }: Pick<Named, 'owner' | 'id'>): number | bigint {
  const uid = owner * 2 ** 32 + id;
  return Number.isSafeInteger(uid) ? uid : (BigInt(owner) << BigInt(32)) | BigInt(id);
}

export class KeyDirectory {
  readonly #bundle: Bundle;
  readonly #keepsApart: boolean;
  readonly #holders = new Map<number, Holder>();
  /** In the order of their last use. */
  readonly #byUid = new Map<number | bigint, Named>();
  readonly #byAlias = new Map<number, Named>();
  readonly #opened = new Set<Named>();
  #lastAlias = 0;

  constructor(bundle: Bundle, keepsApart: boolean) {
    this.#bundle = bundle;
    this.#keepsApart = keepsApart;
  }

  /** The storage to give the bundle. */
  storageOver(storage: ServiceStorage, limit: number): ServiceStorage {
    const added = new Map<number, Set<number>>();
    // The bundle asks only for keys that a request has named; any other it has none of.
    const placeOf = (alias: number | bigint): Pick<Named, 'owner' | 'id'> | undefined =>
      this.#keepsApart ? this.#byAlias.get(Number(alias)) : { owner: 0, id: Number(alias) };
    return {
      get: (alias) => {
        const place = placeOf(alias);
        return place && storage.get(uidOf(place));
      },
      set: (alias, data) => {
        const place = placeOf(alias);
        const ids = (place && added.get(place.owner)) ?? new Set<number>();
        if (!place || ids.size >= limit) {
          throw Object.assign(new Error('too many stored keys'), { storageStatus: PSA_ERROR_INSUFFICIENT_STORAGE });
        }
        // What it returns is passed on, so that the bundle can refuse a promise.
        const result = storage.set(uidOf(place), data);
        added.set(place.owner, ids.add(place.id));
        return result;
      },
      remove: (alias) => {
        const place = placeOf(alias);
        const result = place && storage.remove(uidOf(place));
        if (place) added.get(place.owner)?.delete(place.id);
        return result;
      },
    };
  }

  /** The bundle's id for one that a client has sent. */
  inward({ owner }: Holder, id: number): number {
    if (id === 0 || id > PSA_KEY_ID_VENDOR_MAX) return id;
    if (isVolatile(id)) return !this.#keepsApart || this.#holders.get(id)?.owner === owner ? id : NO_KEY;
    const uid = uidOf({ owner, id });
    const named = this.#byUid.get(uid) ?? { owner, id, alias: this.#keepsApart ? this.#newAlias() : id, openedBy: [] };
    this.#byUid.delete(uid);
    this.#byUid.set(uid, named);
    this.#byAlias.set(named.alias, named);
    return named.alias;
  }

  /** The same for a key that is to be made. An id that the bundle would refuse stays one that it refuses. */
  inwardForNew(holder: Holder, id: number): number {
    return id > PSA_KEY_ID_USER_MAX ? id : this.inward(holder, id);
  }

  outward(id: number): number {
    return this.#byAlias.get(id)?.id ?? id;
  }

  #newAlias(): number {
    do this.#lastAlias = (this.#lastAlias % (NO_KEY - 1)) + 1;
    while (this.#byAlias.has(this.#lastAlias));
    return this.#lastAlias;
  }

  /** What counts against a connection's limit. */
  countOf(holder: Holder): number {
    const handles = [...this.#opened].flatMap(({ openedBy }) => openedBy).filter((each) => each === holder);
    return holder.volatileKeys.size + handles.length;
  }

  volatileCountOf(owner: number): number {
    return [...this.#holders.values()].filter((holder) => holder.owner === owner).length;
  }

  noteCreated(holder: Holder, id: number): void {
    if (!isVolatile(id)) return;
    this.#forgetVolatile(id);
    this.#holders.set(id, holder);
    holder.volatileKeys.add(id);
  }

  #forgetVolatile(id: number): void {
    this.#holders.get(id)?.volatileKeys.delete(id);
    this.#holders.delete(id);
  }

  /** After a call that destroys or closes a key. One that failed may have emptied the slot all the same. */
  noteDropped(id: number, succeeded: boolean): void {
    if (isVolatile(id)) {
      if (succeeded || !attempt(this.#bundle, 'psa_get_key_attributes', id)) this.#forgetVolatile(id);
      return;
    }
    const named = this.#byAlias.get(id);
    if (!named || (!succeeded && attempt(this.#bundle, 'beta2.psa_get_key_lifetime', id))) return;
    named.openedBy = [];
    this.#opened.delete(named);
  }

  noteOpened(holder: Holder, id: number): void {
    const named = this.#byAlias.get(id);
    named?.openedBy.push(holder);
    if (named) this.#opened.add(named);
  }

  /** Handles are all alike, so a connection with none of its own has closed another's. */
  noteClosed(holder: Holder, id: number): void {
    const named = this.#byAlias.get(id);
    if (!named) return this.#forgetVolatile(id);
    named.openedBy.splice(named.openedBy.indexOf(holder), 1);
    if (named.openedBy.length === 0) this.#opened.delete(named);
  }

  #forgetNamed(named: Named): void {
    if (named.openedBy.length > 0) return;
    attempt(this.#bundle, 'psa_purge_key', named.alias);
    this.#byUid.delete(uidOf(named));
    this.#byAlias.delete(named.alias);
  }

  /** Call it between requests, so that naming ever more ids takes no more memory. */
  trim(): void {
    for (const named of this.#byUid.values()) {
      if (this.#byUid.size <= MAX_NAMED) return;
      this.#forgetNamed(named);
    }
  }

  /** Destroys a connection's volatile keys, closes its handles, and takes its owner's persistent keys from memory. */
  release(holder: Holder): void {
    for (const id of holder.volatileKeys) {
      attempt(this.#bundle, 'psa_destroy_key', id);
      this.#forgetVolatile(id);
    }
    for (const named of this.#byUid.values()) {
      while (named.openedBy.includes(holder)) {
        attempt(this.#bundle, 'beta2.psa_close_key', named.alias);
        this.noteClosed(holder, named.alias);
      }
      if (named.owner === holder.owner) this.#forgetNamed(named);
    }
  }
}
