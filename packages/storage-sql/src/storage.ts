import type { AuthorityRepository } from '@ockam-ts/authority'
import type { HistoryRepository } from '@ockam-ts/identity'
import type { KeyRepository } from '@ockam-ts/vault'
import type {
  CredentialRecord,
  DefaultRecord,
  IdentityRecord,
  NodeRecord,
  PinRecord,
  ProjectRecord,
  ResourceRecord,
  VaultRecord,
} from './records.ts'
import type { Repository } from './repository.ts'

/** The secrets of one vault. */
export interface SecretRepository extends KeyRepository<Uint8Array> {
  /** The id of every secret. */
  keys(): Iterable<string> | Promise<Iterable<string>>
}

/** Everything that outlasts a process. */
export interface Storage {
  /** The histories of own identities, and of peers that have rotated their keys. */
  readonly histories: HistoryRepository
  /** Named vaults. */
  readonly vaults: Repository<VaultRecord>
  /** Named identities. */
  readonly identities: Repository<IdentityRecord>
  /** Named nodes. */
  readonly nodes: Repository<NodeRecord>
  /** The chosen defaults. */
  readonly defaults: Repository<DefaultRecord>
  /** Named projects. */
  readonly projects: Repository<ProjectRecord>
  /** The members, tickets and revocations of an authority. */
  authorityOf(identifier: string): AuthorityRepository
  /** Deletes all that every authority has stored. None may be running. */
  clearAuthorities(): Promise<void>
  /** The secrets of a vault. */
  secretsOf(vault: string): SecretRepository
  /** What a node runs. */
  resourcesOf(node: string): Repository<ResourceRecord>
  /** What a node can present. */
  credentialsOf(node: string): Repository<CredentialRecord>
  /** Whom a node has met. */
  pinsOf(node: string): Repository<PinRecord>
  /** Lets go of the database. */
  close(): Promise<void>
}

/** The records of a table that belong to `owner`, which is empty for those of the whole home. */
export type OpenTable = <Item extends { readonly name: string }>(
  table: string,
  owner: string,
) => Repository<Item>

/** The part of a storage that is the same wherever its tables are. */
export function recordRepositories(
  open: OpenTable,
): Omit<Storage, 'histories' | 'authorityOf' | 'clearAuthorities' | 'secretsOf' | 'close'> {
  return {
    vaults: open('vaults', ''),
    identities: open('identities', ''),
    nodes: open('nodes', ''),
    defaults: open('defaults', ''),
    projects: open('projects', ''),
    resourcesOf: (node) => open('resources', node),
    credentialsOf: (node) => open('credentials', node),
    pinsOf: (node) => open('pins', node),
  }
}
