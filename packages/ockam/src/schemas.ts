export {
  configurationSchema,
  inletSchema,
  outletSchema,
  policySchema,
  relaySchema,
  secureChannelSchema,
  secureListenerSchema,
  tcpSchema,
} from './specs.ts'
export { SpecError, validate } from './validate.ts'
