export { inletSchema, outletSchema, policySchema, relaySchema } from './specs.ts'
export { SpecError, validate } from './validate.ts'
