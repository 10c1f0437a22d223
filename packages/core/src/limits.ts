/** The largest frame that Rust sends or accepts. */
export const MAX_MESSAGE_BYTES: number = 16 * 1024 * 1024

/** The most addresses in a route. Each link lengthens the return route, so this also ends loops. */
export const MAX_ROUTE_LENGTH = 64

/** The longest address on the wire. Routes are kept for as long as channels and streams live. */
export const MAX_ADDRESS_BYTES = 1024
