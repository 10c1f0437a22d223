/** SQL with the placeholders `$1`, `$2` and so on, then their values. */
export type Statement = readonly [sql: string, ...values: (string | number | null)[]]

/** A row, by column name. */
export type Row = Readonly<Record<string, unknown>>

/**
 * A transaction, which yields statements and is given their rows. As a generator it runs on SQLite
 * without ever awaiting, so that nothing else on that connection can slip into it.
 */
export type Steps<Result> = Generator<Statement, Result, Row[]>

/** What SQLite and PostgreSQL have in common. Every call rejects if the database fails. */
export interface SqlDatabase {
  /** Runs a statement that changes nothing. */
  read(statement: Statement): Promise<Row[]>
  /** Runs a statement that does no harm if it runs twice. */
  write(statement: Statement): Promise<Row[]>
  /** Runs all the steps or none. They may be started again after a failure that left no trace. */
  transact<Result>(steps: () => Steps<Result>): Promise<Result>
}
