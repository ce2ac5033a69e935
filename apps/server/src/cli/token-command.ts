import { userInfo } from 'node:os';
import {
  type AuditAction,
  type AuditTarget,
  ROLES,
  type Role,
  tokenRequestSchema,
} from '@driverbench/protocol';
import { Command, Option } from 'commander';
import { AuditLog } from '../access/audit-log.ts';
import { NamedTokens } from '../access/named-tokens.ts';
import { messageOf } from '../core/failure.ts';
import { validated } from '../core/validation.ts';
import { openFolder } from '../workspace/workspace-folder.ts';
import { defaultFolder, FOLDER_HELP } from './arguments.ts';

export function tokenCommand(): Command {
  const command = new Command('token').description('create, list and revoke named tokens');
  command
    .command('create')
    .description('make a token and print it, this once')
    .argument('<name>', 'who or what it is for')
    .argument('[folder]', FOLDER_HELP)
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).default('viewer'))
    .action(create);
  command.command('list').description('list the tokens').argument('[folder]', FOLDER_HELP).action(list);
  command
    .command('revoke')
    .description('end a token and its connections')
    .argument('<name>', "the token's name")
    .argument('[folder]', FOLDER_HELP)
    .action(revoke);
  return command;
}

async function create(name: string, folder: string | undefined, flags: { role: Role }): Promise<void> {
  const request = validated(tokenRequestSchema, { name, role: flags.role });
  const { tokens, record } = await open(folder);
  const { token } = await tokens.create(request);
  record('create-token', { token: request.name, role: request.role });
  // The token is alone on standard output, for a script to capture.
  console.error(`Made the ${request.role} token "${request.name}". It cannot be shown again.`);
  console.log(token);
}

async function list(folder: string | undefined): Promise<void> {
  const { tokens, damaged } = await (await open(folder)).tokens.list();
  const width = Math.max(...tokens.map(({ name }) => name.length));
  for (const { name, role, created } of tokens)
    console.log(`${name.padEnd(width)}  ${role.padEnd(10)}  ${created}`);
  for (const file of damaged)
    console.error(`${file} is damaged or from a newer Driverbench, and lets nobody in.`);
  if (tokens.length === 0) console.error('There are no named tokens.');
}

async function revoke(name: string, folder: string | undefined): Promise<void> {
  const { tokens, record } = await open(folder);
  await tokens.revoke(name);
  record('revoke-token', { token: name });
  console.error(`Revoked "${name}".`);
}

async function open(folder = defaultFolder(process.cwd())) {
  const root = await openFolder(folder);
  const audit = new AuditLog(root, (error) =>
    console.error(`The audit log was not written: ${messageOf(error)}.`),
  );
  const record = (action: AuditAction, target: AuditTarget) =>
    audit.record({ via: 'cli', name: userName(), action, target, outcome: 'ok' });
  return { tokens: new NamedTokens(root), record };
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // In a container, a user may have a number and no name.
    return String(process.getuid?.());
  }
}
