import { concat, decodeCbor, encodeCbor, fromHex } from '@ockam-ts/core/wire'

/** A seeded source of choices (xorshift32). */
export function choices(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1
  const below = (limit) => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return Math.floor(((state >>> 0) / 2 ** 32) * limit)
  }
  return { below, pick: (items) => items[below(items.length)] }
}

// Lengths that lie, indefinite items, tags, floats, unassigned constants, overlong varints and bad UTF-8.
const HOSTILE_BYTES =
  `00 01 7f 80 ff 1bffffffffffffffff 3bffffffffffffffff 5affffffff 9affffffff baffffffff 9f bf 5f 7f
  bf01ff c0 d9010280 d81c f6 f7 e0 f8ff f97e00 fb7ff0000000000000 ffffffffffffff0f ffffffffffffffffff01 62c328 eda080`
    .split(/\s+/)
    .map(fromHex)

const HOSTILE_VALUES = [
  ...[null, true, false, 0, 1, 2, 3, -1, 255, 256, 1.5, 2 ** 32, 2n ** 53n, 2n ** 64n - 1n, '', '__proto__'],
  ...[[], [[]], [0, []], new Map(), new Map([[[], null]])],
  ...[0, 31, 32, 33, 64, 65, 1025].map((length) => new Uint8Array(length)),
]

const HOSTILE_TEXT = [
  ...'/#;%:[](){}",\\=. \n\0\u202e\ufeff\ud800é😀',
  ...['=>', '%zz', '::', '-1', '65536', '1e999', 'null', '__proto__', '\\u{110000}', '9'.repeat(400)],
  ...['('.repeat(200), '['.repeat(200), '/ip6/', '/tcp/', '(not ', ' and '],
]

/** Cuts, repeats, overwrites or inserts a part of some bytes or text. */
function edit({ below, pick }, input, tokens, join) {
  const at = below(input.length + 1)
  const end = at + below(Math.min(16, input.length - at + 1))
  const [before, token] = [input.slice(0, at), pick(tokens)]
  const edits = [
    () => [before],
    () => [before, input.slice(end)],
    () => [input.slice(0, end), input.slice(at)],
    () => [before, token, input.slice(at)],
    () => [before, token, input.slice(at + token.length)],
  ]
  return join(pick(edits)())
}

export function damageText(random, text) {
  const damaged = edit(random, text, HOSTILE_TEXT, (parts) => parts.join(''))
  return random.below(3) === 0 ? damageText(random, damaged) : damaged
}

export function damageBytes(random, bytes) {
  const at = random.below(bytes.length)
  const damaged =
    bytes.length > 0 && random.below(3) === 0
      ? bytes.with(at, bytes[at] ^ (1 << random.below(8)))
      : edit(random, bytes, HOSTILE_BYTES, concat)
  return random.below(3) === 0 ? damageBytes(random, damaged) : damaged
}

/** Changes one node of a decoded tree. It descends into byte strings that hold CBOR, as signed records do. */
function damageValue(random, value) {
  const { below, pick } = random
  if (below(6) === 0) return pick(HOSTILE_VALUES)
  if (value instanceof Uint8Array) return damageCbor(random, value)
  if (typeof value === 'string') return damageText(random, value)
  if (typeof value === 'number') return value + pick([-1, 1, 1000])
  if (value instanceof Map)
    return new Map(damageList(random, [...value], (entry) => damageEntry(random, entry)))
  if (Array.isArray(value)) return damageList(random, value, (item) => damageValue(random, item))
  return pick(HOSTILE_VALUES)
}

function damageEntry(random, entry) {
  const side = random.below(2)
  return entry.with(side, damageValue(random, entry[side]))
}

function damageList({ below }, items, damageItem) {
  if (items.length === 0) return items
  const at = below(items.length)
  const way = below(8)
  if (way === 0) return items.toSpliced(at, 1)
  if (way === 1) return items.toSpliced(at, 0, items[at])
  return items.with(at, damageItem(items[at]))
}

/** Damages the structure two times in three, and otherwise the bytes. */
export function damageCbor(random, bytes) {
  let value
  try {
    value = decodeCbor(bytes)
  } catch {
    return damageBytes(random, bytes)
  }
  const isTree = Array.isArray(value) || value instanceof Map
  return isTree && random.below(3) > 0 ? encodeCbor(damageValue(random, value)) : damageBytes(random, bytes)
}
