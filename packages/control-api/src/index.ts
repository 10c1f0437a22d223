export { type BackendOptions, startBackend } from './backend.ts'
export { type Frontend, startFrontend } from './frontend.ts'
export type { FrontendOptions, NodeResolution } from './frontend-options.ts'
