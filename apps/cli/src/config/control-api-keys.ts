import { parsePolicy } from '@ockam-ts/abac'
import { FlagError, type Flags, type Form, type Values } from '../flags.ts'
import * as forms from '../forms.ts'
import type { ControlApiSettings } from '../node-process/control-api.ts'

const policy: Form<string> = { placeholder: 'POLICY', parse: (given) => String(parsePolicy(given)) }
const routeOrSelf: Form<string> = {
  placeholder: 'ROUTE',
  parse: (given, folder) => given && forms.route.parse(given, folder),
}

export const controlApiKeys = {
  frontend: { about: 'Serve HTTP, and pass requests to the nodes that they name' },
  backend: { about: 'Let frontends manage this node' },
  'http-bind-address': {
    about: 'Where the frontend listens',
    form: forms.hostPort,
    default: '127.0.0.1:4080',
  },
  'authentication-token': {
    about: "The frontend's Bearer token. By default, $OCKAM_CONTROL_API_AUTHENTICATION_TOKEN",
    form: forms.text('TOKEN'),
  },
  'authentication-token-file': { about: 'A file that holds the token', form: forms.path },
  'tls-certificate': { about: 'A PEM file with which the frontend serves HTTPS', form: forms.path },
  'tls-key': { about: 'A PEM file with its private key', form: forms.path },
  'frontend-policy': { about: 'What this backend requires of frontends', form: policy },
  'backend-policy': { about: 'What this frontend requires of backends', form: policy },
  'node-resolution': {
    about: 'How nodes are found',
    form: forms.choice('relay', 'direct-connection'),
    default: 'relay',
  },
  'node-resolution-relay-node': { about: 'The node that has the relays; "" for this one', form: routeOrSelf },
  'node-resolution-pattern': {
    about: "For direct connections, a host name with {name} for the node's",
    form: forms.text('PATTERN'),
  },
  'connection-node-port': { about: 'The port for direct connections', form: forms.count, default: '4100' },
} as const satisfies Flags

export function controlApiSettings(values: Values<typeof controlApiKeys>): ControlApiSettings {
  const { 'tls-certificate': certFile, 'tls-key': keyFile } = values
  const { 'authentication-token': token, 'authentication-token-file': tokenFile } = values
  if (!certFile !== !keyFile)
    throw new FlagError(
      certFile ? 'tls-certificate' : 'tls-key',
      'TLS needs both tls-certificate and tls-key',
    )
  if (token !== undefined && tokenFile)
    throw new FlagError('authentication-token-file', 'give either the token or its file')
  const resolution =
    values['node-resolution'] === 'relay'
      ? ({ by: 'relay', at: values['node-resolution-relay-node'] } as const)
      : ({
          by: 'dns',
          pattern: values['node-resolution-pattern'],
          port: values['connection-node-port'],
        } as const)
  const frontend = {
    listen: values['http-bind-address'],
    backendPolicy: values['backend-policy'],
    resolution,
    token,
    tokenFile,
    tlsFiles: certFile && keyFile ? { certFile, keyFile } : undefined,
  }
  return {
    frontend: values.frontend ? frontend : undefined,
    backend: values.backend ? { frontendPolicy: values['frontend-policy'] } : undefined,
  }
}
