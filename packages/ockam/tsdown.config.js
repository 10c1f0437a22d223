import { library } from '../../tools/config/tsdown.js'

export default library([
  'src/index.ts',
  'src/home.ts',
  'src/records.ts',
  'src/rust-json.ts',
  'src/schemas.ts',
  'src/status-endpoint.ts',
])
