import { z } from 'zod';
import { jsonSchema } from './json.ts';
import { LINK_PROTOCOL_NAMES } from './link-protocols.ts';

export const WORKSPACE_FILE = 'driverbench.json';
export const WORKSPACE_VERSION = 1;

/** The folder of keys and tokens, which neither the file routes nor an import may reach. */
export const PRIVATE_FOLDER = '.driverbench';

const idSchema = z
  .string()
  .trim()
  .regex(/^\w[\w.-]*$/, 'use letters, digits, "_", "." and "-", and start with a letter or digit');

const hostSchema = z
  .string()
  .trim()
  .regex(/^[^\s/]+$/, 'expected a host name or an IP address, with no scheme or path')
  .transform((host) => host.replace(/^\[(.*)\]$/, '$1'));

const PORT_RULE = 'expected a port from 1 to 65535';
const portSchema = z.preprocess(
  (port) => (typeof port === 'string' && /^\s*\d+\s*$/.test(port) ? Number(port) : port),
  z.int(PORT_RULE).min(1, PORT_RULE).max(65535, PORT_RULE),
);

const pathSchema = z
  .string()
  .trim()
  .min(1)
  .transform((path) => path.replaceAll('\\', '/').replace(/^\.\//, ''));

const settingsSchema = z.record(z.string(), jsonSchema);

export const tlsOptionsSchema = z.strictObject({
  /** A PEM file in the workspace, trusted in place of the public authorities. */
  ca: pathSchema.optional(),
  /** The SHA-256 fingerprint of the one certificate to trust, whoever signed it. */
  fingerprint: z
    .string()
    .trim()
    .regex(/^([0-9a-f]{2}:?){32}$/i, 'expected a SHA-256 fingerprint: 32 bytes in hex')
    .optional(),
  /** The name that the certificate must carry, when it is not `host`. */
  servername: z.string().trim().optional(),
  /** Accept any certificate. */
  insecure: z.boolean().optional(),
  /** Allow TLS 1.0 and 1.1, and the ciphers of their time. */
  legacy: z.boolean().optional(),
});
export type TlsOptions = z.infer<typeof tlsOptionsSchema>;

export const moduleDefinitionSchema = z.object({
  id: idSchema,
  driver: pathSchema,
  /** Shown in the page. Default: the driver's `meta.name`. */
  name: z.string().optional(),
  /** What its systems call it. Default: the driver's `meta.genericName`. */
  genericName: z.string().trim().min(1).optional(),
  host: hostSchema.optional(),
  /** Default: the driver's `meta.tcpPort` or `meta.udpPort`. */
  port: portSchema.optional(),
  /** Default: `tls` if `tls` is given, `udp` if the driver names only a `udpPort`, else `tcp`. */
  protocol: z.enum(LINK_PROTOCOL_NAMES).optional(),
  tls: tlsOptionsSchema.optional(),
  /** The UDP port to send from and listen on. It overrides the driver's `config.localPort`. */
  localPort: portSchema.optional(),
  /** The address of the network interface on which to use a multicast `host`. */
  multicastInterface: hostSchema.optional(),
  /** Connect only while there are commands to send. It overrides the driver's `config.makeBreak`. */
  makeBreak: z.boolean().optional(),
  /** Hosts besides `host` that the driver may reach. */
  allowHosts: z.array(hostSchema).optional(),
  /** A service's address, such as `https://192.0.2.10/api`. */
  uri: z.string().trim().optional(),
  /** Talks to NAME.sim.ts, beside its driver, in place of the device. */
  simulate: z.boolean('expected true or false').optional(),
  /** `false` keeps it stopped, also after the server restarts. */
  enabled: z.boolean('expected true or false').optional(),
  settings: settingsSchema.optional(),
});
export type ModuleDefinition = z.infer<typeof moduleDefinitionSchema>;

export const systemDefinitionSchema = z.object({
  id: idSchema,
  name: z.string().optional(),
  modules: z.array(idSchema),
  settings: settingsSchema.optional(),
});
export type SystemDefinition = z.infer<typeof systemDefinitionSchema>;

export const workspaceSchema = z
  .object({
    version: z.literal(WORKSPACE_VERSION),
    modules: z.array(moduleDefinitionSchema),
    systems: z.array(systemDefinitionSchema).default([]),
  })
  .superRefine((workspace, context) => {
    const report = (path: (string | number)[], message: string) =>
      context.addIssue({ code: 'custom', path, message });

    for (const list of ['modules', 'systems'] as const) {
      const seen = new Set<string>();
      workspace[list].forEach(({ id }, index) => {
        if (seen.has(id)) report([list, index, 'id'], `the id "${id}" is used twice`);
        seen.add(id);
      });
    }

    const moduleIds = new Set(workspace.modules.map(({ id }) => id));
    workspace.systems.forEach((system, index) => {
      system.modules.forEach((id, position) => {
        if (!moduleIds.has(id))
          report(['systems', index, 'modules', position], `no module has the id "${id}"`);
      });
    });
  });
export type Workspace = z.infer<typeof workspaceSchema>;
