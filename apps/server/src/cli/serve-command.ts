import { Command, Option } from 'commander';
import {
  defaultFolder,
  FOLDER_HELP,
  parseHost,
  parseOrigin,
  parsePort,
  parseSubnet,
  parseToken,
  repeatable,
} from './arguments.ts';
import type { ServeFlags } from './server-process.ts';

const DEFAULT_PORT = 4700;

export function serveCommand(dist: string): Command {
  const token = new Option('--token <token>', "a developer's token, in place of a new one");
  return new Command('serve')
    .description('serve a workspace; a new or empty folder gets the demo')
    .argument('[folder]', FOLDER_HELP)
    .option('--port <number>', 'the port to listen on; 0 takes a free one', parsePort, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', parseHost, '127.0.0.1')
    .addOption(token.env('DRIVERBENCH_TOKEN').argParser(parseToken))
    .option(
      '--allow-host <name>',
      'another name by which browsers reach this server; repeatable',
      repeatable(parseHost),
    )
    .option('--allow-origin <url>', 'a site whose pages may connect; repeatable', repeatable(parseOrigin))
    .option('--tls-cert <file>', 'serve HTTPS with this PEM certificate and its chain')
    .option('--tls-key <file>', "the certificate's PEM key")
    .option('--public-url <url>', 'the address at which a reverse proxy offers this server', parseOrigin)
    .option(
      '--trust-proxy <address>',
      'believe X-Forwarded-For from this address or subnet; repeatable',
      repeatable(parseSubnet),
    )
    .addOption(
      new Option('--log-format <format>', 'how to write the log').choices(['text', 'json']).default('text'),
    )
    .addOption(
      new Option('--log-level <level>', 'the least to log')
        .choices(['error', 'warn', 'info'])
        .default('warn'),
    )
    .option('--no-open', 'do not open a browser')
    .action(async (folder: string | undefined, flags: ServeFlags) => {
      const { serve } = await import('./server-process.ts');
      await serve(dist, folder ?? defaultFolder(process.cwd()), flags);
    });
}
