import type {
  Catalogue,
  Declarations,
  DeletedFile,
  DriverRequest,
  DriverResult,
  ErrorBody,
  ExecResult,
  Json,
  LibraryRequest,
  MadeFile,
  Move,
  RecordingRequest,
  RecordingSummary,
  ReplayReport,
  SavedVersion,
  SaveResult,
  SecretAddress,
  SendRequest,
  Session,
  SpecReport,
  SpecSelection,
} from '@driverbench/protocol';
import { FormError } from '../../ui/errors.ts';
import { adminApi } from './admin-api.ts';

/** A file's text at one moment. */
export interface FileVersion {
  text: string;
  etag: string;
}

export type ModuleAction = 'start' | 'stop' | 'restart';

export class ApiError extends FormError {
  /** `status` is 0 when no response came. */
  constructor(
    readonly status: number,
    message: string,
    fields?: Record<string, string>,
  ) {
    super(message, fields);
  }
}

export type Api = ReturnType<typeof createApi>;

/** The server's REST routes. Each rejects with an `ApiError` whose message can be shown as it is. */
export function createApi(token: string) {
  async function request(path: string, init?: RequestInit & { headers?: Record<string, string> }) {
    const headers = { ...init?.headers, Authorization: `Bearer ${token}` };
    const response = await fetch(`/api/${path}`, { cache: 'no-cache', ...init, headers }).catch(() => {
      throw new ApiError(0, 'The server cannot be reached.');
    });
    if (response.ok) return response;

    // A proxy in between may answer with a page of its own.
    const body: Partial<ErrorBody> | undefined = await response.json().catch(() => undefined);
    throw new ApiError(
      response.status,
      body?.error?.message ?? `The server answered ${response.status}.`,
      body?.error?.fields,
    );
  }

  const fileRoute = (path: string, collection = 'files') =>
    `${collection}/${path.split('/').map(encodeURIComponent).join('/')}`;
  const recordingRoute = (id: string, rest = '') => `recordings/${encodeURIComponent(id)}${rest}`;
  const etagOf = (response: Response) => response.headers.get('ETag') ?? '';

  return {
    ...adminApi(request),

    async readFile(path: string): Promise<FileVersion> {
      const response = await request(fileRoute(path));
      return { text: await response.text(), etag: etagOf(response) };
    },

    /** Rejects with status 412 if the file is no longer at `ifMatch`. */
    async writeFile(path: string, text: string, ifMatch?: string): Promise<SaveResult & { etag: string }> {
      const headers = {
        'Content-Type': 'text/plain; charset=utf-8',
        ...(ifMatch && { 'If-Match': ifMatch }),
      };
      const response = await request(fileRoute(path), { method: 'PUT', headers, body: text });
      const result: SaveResult = await response.json();
      return { ...result, etag: etagOf(response) };
    },

    /** Rejects if there is a file at `path` already. */
    async createFile(path: string, text: string): Promise<void> {
      await request(fileRoute(path), { method: 'PUT', headers: { 'If-None-Match': '*' }, body: text });
    },

    async deleteFile(path: string, ifMatch: string): Promise<void> {
      await request(fileRoute(path), { method: 'DELETE', headers: { 'If-Match': ifMatch } });
    },

    async move(move: Move): Promise<void> {
      await request('moves', { method: 'POST', body: JSON.stringify(move) });
    },

    async createDriver(driver: DriverRequest): Promise<DriverResult> {
      return (await request('drivers', { method: 'POST', body: JSON.stringify(driver) })).json();
    },

    async catalogue(): Promise<Catalogue> {
      return (await request('library')).json();
    },

    async addFromLibrary(id: string, target: LibraryRequest): Promise<DriverResult> {
      return (await request(`library/${id}`, { method: 'POST', body: JSON.stringify(target) })).json();
    },

    async runSpecs(selection: SpecSelection): Promise<SpecReport> {
      return (await request('specs/run', { method: 'POST', body: JSON.stringify(selection) })).json();
    },

    async encryptSecret(secret: SecretAddress): Promise<void> {
      await request('secrets/encrypt', { method: 'POST', body: JSON.stringify(secret) });
    },

    async deletedFiles(): Promise<DeletedFile[]> {
      return (await request('history')).json();
    },

    async versions(path: string): Promise<SavedVersion[]> {
      return (await request(fileRoute(path, 'history'))).json();
    },

    async versionText(path: string, id: number): Promise<string> {
      return (await request(`${fileRoute(path, 'history')}?version=${id}`)).text();
    },

    async declarations(): Promise<Declarations> {
      return (await request('declarations')).json();
    },

    async invoke(module: string, method: string, args: Json[]): Promise<Json> {
      const response = await request(`modules/${module}/exec/${encodeURIComponent(method)}`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(args),
      });
      const result: ExecResult = await response.json();
      return result.value;
    },

    async signal(module: string, key: string): Promise<void> {
      await request(`modules/${module}/signal/${encodeURIComponent(key)}`, { method: 'POST' });
    },

    /** Resolves once the command has ended. */
    async send(module: string, command: SendRequest): Promise<void> {
      await request(`modules/${module}/send`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(command),
      });
    },

    async identity(): Promise<Session> {
      return (await request('session')).json();
    },

    async recordings(): Promise<RecordingSummary[]> {
      return (await request('recordings')).json();
    },

    async record(what: RecordingRequest): Promise<RecordingSummary> {
      return (await request('recordings', { method: 'POST', body: JSON.stringify(what) })).json();
    },

    async stopRecording(id: string): Promise<void> {
      await request(recordingRoute(id, '/stop'), { method: 'POST' });
    },

    async deleteRecording(id: string): Promise<void> {
      await request(recordingRoute(id), { method: 'DELETE' });
    },

    async recordingFile(id: string, format: 'jsonl' | 'pcapng'): Promise<Blob> {
      return (await request(recordingRoute(id, format === 'pcapng' ? '/pcapng' : ''))).blob();
    },

    async replay(id: string): Promise<ReplayReport> {
      return (await request(recordingRoute(id, '/replay'), { method: 'POST' })).json();
    },

    async makeSpec(id: string, evenIfFailing: boolean): Promise<MadeFile> {
      const body = JSON.stringify({ evenIfFailing });
      return (await request(recordingRoute(id, '/spec'), { method: 'POST', body })).json();
    },

    async makeSimulator(id: string): Promise<MadeFile> {
      return (await request(recordingRoute(id, '/simulator'), { method: 'POST' })).json();
    },

    async control(module: string, action: ModuleAction): Promise<void> {
      await request(`modules/${module}/${action}`, { method: 'POST' });
    },
  };
}
