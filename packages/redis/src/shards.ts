import { TAG_TEXTS, tagOf } from "./keys.js";

const SLOTS = 16_384;
const MOST_NODES = 1024;

/** A cluster client's map: the address of the master that serves a slot, if it knows one. */
export type NodeOfSlot = (slot: number) => string | undefined;

/** Redis Cluster's CRC-16 of the text between a tag's braces. */
function slotOf(tag: number): number {
  let crc = 0;
  for (let index = 1; index < 4; index++) {
    crc ^= TAG_TEXTS[tag].charCodeAt(index) << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc % SLOTS;
}

/** Numbers a tenant's shard by the shard's first slot, which unlike its master's address outlasts a failover. */
export function shardsOf(nodeOf: NodeOfSlot): (tenant: string) => number | undefined {
  const slots = TAG_TEXTS.map((_, tag) => slotOf(tag));
  const firstSlots = new Map<string, number>();
  return (tenant) => {
    const node = nodeOf(slots[tagOf(tenant)]);
    if (node === undefined) return undefined;
    let first = firstSlots.get(node);
    if (first === undefined) {
      first = 0;
      while (nodeOf(first) !== node) first++;
      if (firstSlots.size >= MOST_NODES) firstSlots.clear();
      firstSlots.set(node, first);
    }
    return first;
  };
}
