/** The column types that the dialects name differently. */
export interface Dialect {
  /** Text that sorts by its bytes. */
  readonly key: string
  /** A 64-bit integer. */
  readonly count: string
  /** A JavaScript number. */
  readonly time: string
  /** What follows a table's columns. */
  readonly tableOptions: string
}

/** The tables of authorities in their first format. A later format is a migration of its own. */
export function firstAuthorityTables({ key, count, time, tableOptions }: Dialect): string {
  return `
    CREATE TABLE authority_counters (authority ${key} PRIMARY KEY, sequence ${count} NOT NULL) ${tableOptions};
    CREATE TABLE authority_members (
      authority ${key} NOT NULL, identifier ${key} NOT NULL, attributes TEXT NOT NULL,
      added_by TEXT NOT NULL, added_at ${time} NOT NULL, is_pre_trusted INTEGER NOT NULL,
      credentials_end ${time} NOT NULL DEFAULT 0, PRIMARY KEY (authority, identifier)
    ) ${tableOptions};
    CREATE INDEX authority_pre_trusted ON authority_members (authority, is_pre_trusted) WHERE is_pre_trusted = 1;
    CREATE TABLE authority_tickets (
      authority ${key} NOT NULL, code_hash ${key} NOT NULL, attributes TEXT NOT NULL, issued_by TEXT NOT NULL,
      expires_at ${time} NOT NULL, uses_left ${count} NOT NULL, PRIMARY KEY (authority, code_hash)
    ) ${tableOptions};
    CREATE INDEX authority_ticket_expiry ON authority_tickets (authority, expires_at);
    CREATE INDEX authority_ticket_issuer ON authority_tickets (authority, issued_by);
    CREATE TABLE authority_revocations (
      authority ${key} NOT NULL, identifier ${key} NOT NULL, sequence ${count} NOT NULL,
      expires_at ${time} NOT NULL, attributes TEXT, PRIMARY KEY (authority, identifier)
    ) ${tableOptions};
    CREATE UNIQUE INDEX authority_revocation_order ON authority_revocations (authority, sequence);
    CREATE INDEX authority_revocation_expiry ON authority_revocations (authority, expires_at);`
}
