/** Records of one kind, by name. A record is JSON, and every call is one atomic step. */
export interface Repository<Item extends { readonly name: string }> {
  /** The record, or undefined. */
  get(name: string): Promise<Item | undefined>
  /** Every record, in the order in which their names were first stored. */
  list(): Promise<Item[]>
  /** Stores a record, in place of any other of its name. */
  put(item: Item): Promise<void>
  /** Stores `item` if what is stored is still `expected`, as `get` gave it. Resolves to whether it did. */
  replace(expected: Item | undefined, item: Item): Promise<boolean>
  /** Removes a record, and resolves to whether there was one. */
  delete(name: string): Promise<boolean>
  /** Removes every record. */
  clear(): Promise<void>
}
