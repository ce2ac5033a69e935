import { z } from 'zod';
import {
  type ModuleDefinition,
  moduleDefinitionSchema,
  type SystemDefinition,
  systemDefinitionSchema,
  type TlsOptions,
  tlsOptionsSchema,
  type Workspace,
  workspaceSchema,
} from './workspace.ts';

/** A key that is added to the workspace file does not compile until it has its help here. */
type Help<Definition> = Record<keyof Definition, string>;

const WORKSPACE_HELP: Help<Workspace> = {
  version: 'The version of this format.',
  modules: 'The running instances of drivers: one for each device, service or piece of logic.',
  systems: 'Groups of modules, such as rooms. Logic reaches the modules of its own system.',
};

const MODULE_HELP: Help<ModuleDefinition> = {
  id: 'Names the module in addresses and in systems. No two modules may share it.',
  driver: "The driver's file, from the workspace's folder, such as drivers/amplifier.ts.",
  name: "Shown in the page. Default: the driver's meta.name.",
  genericName: "What its systems call it, such as Display. Default: the driver's meta.genericName.",
  host: "The device's host name or IP address.",
  port: "Default: the driver's meta.tcpPort or meta.udpPort.",
  protocol: 'Default: tls if "tls" is given, udp if the driver names only a udpPort, else tcp.',
  tls: 'Which certificate to trust, and which versions of TLS to allow.',
  localPort: "The UDP port to send from and listen on. It overrides the driver's config.localPort.",
  multicastInterface: 'The address of the network interface on which to use a multicast host.',
  makeBreak: "Connect only while there are commands to send. It overrides the driver's config.makeBreak.",
  allowHosts: 'Other hosts that the driver may reach.',
  uri: "A service's base address, such as http://192.0.2.10/api. A password in it is a secret: encrypt it, or write <env NAME> in its place.",
  simulate: 'Talk to a simulator in place of the device: true for the NAME.sim.ts beside the driver.',
  enabled: 'false keeps it stopped, also after the server restarts. It holds its place in its systems.',
  settings: 'Values that the driver reads with this.setting(key). A key that starts with $ is a secret.',
};

const SYSTEM_HELP: Help<SystemDefinition> = {
  id: 'Names the system in addresses. No two systems may share it.',
  name: 'Shown in the page.',
  modules: 'The ids of its modules, in order: the second whose genericName is Display is Display_2.',
  settings: 'Settings for its logic. A key that starts with $ is a secret.',
};

const TLS_HELP: Help<TlsOptions> = {
  ca: 'A PEM file in the workspace, trusted in place of the public authorities.',
  fingerprint: 'The SHA-256 fingerprint of the one certificate to trust, whoever signed it.',
  servername: 'The name that the certificate must carry, when it is not the host.',
  insecure: 'Accept any certificate.',
  legacy: 'Allow TLS 1.0 and 1.1, and the ciphers of their time.',
};

/** The workspace file as a JSON Schema, for an editor's completion, hover help and warnings. */
export function workspaceJsonSchema() {
  const helpBySchema = new Map<unknown, Record<string, string>>([
    [workspaceSchema, WORKSPACE_HELP],
    [moduleDefinitionSchema, MODULE_HELP],
    [systemDefinitionSchema, SYSTEM_HELP],
    [tlsOptionsSchema, TLS_HELP],
  ]);

  return z.toJSONSchema(workspaceSchema, {
    io: 'input',
    target: 'draft-7',
    // A setting can be any JSON.
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      const { properties } = jsonSchema;
      const help = helpBySchema.get(zodSchema);
      if (!help || !properties) return;
      for (const [key, description] of Object.entries(help))
        properties[key] = Object.assign({}, properties[key], { description });
      // A JSON Schema pattern has no flags, so it would refuse capitals.
      if (typeof properties.fingerprint === 'object')
        properties.fingerprint.pattern = '^([0-9a-fA-F]{2}:?){32}$';
    },
  });
}
