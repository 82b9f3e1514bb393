import { xxh3 } from '@node-rs/xxhash';

/** 128 bits of XXH3. They guard against accidents, as a store needs, and not against forgery. */
export function digest(bytes: Uint8Array, salt?: string): string {
  return (salt === undefined ? xxh3.xxh128(bytes) : xxh3.xxh128(bytes, xxh3.xxh64(salt))).toString(32);
}
