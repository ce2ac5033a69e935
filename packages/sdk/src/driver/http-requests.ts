import type { HttpRequest, RequestOptions, ResponseHandler } from '../api/http-request.ts';
import { DriverError } from '../boundary/driver-error.ts';
import type { InputOf, RequestBody } from '../boundary/messages.ts';
import { toBinary } from '../bytes/data.ts';
import type { Instance } from '../kernel/instance.ts';
import { toJsonForm } from '../kernel/json-form.ts';
import type { Operations } from '../kernel/operations.ts';
import { ReceivedResponse, ResponseBody } from './received-response.ts';
import type { Verdicts } from './verdicts.ts';

/** In characters or bytes. A body crosses to the host in one piece, which escaping can make six times as long. */
const BODY_LIMIT = 1024 * 1024;

type Request = Pick<HttpRequest, 'verb' | 'path' | 'options'>;

interface Sent extends Request {
  instance: Instance;
  /** The body of the response that is on its way in. */
  incoming: ResponseBody;
  value?: unknown;
}

/** The sandbox's half of a service's queue: it makes requests, and gives each response to its handler. */
export class HttpRequests {
  /** As for `Commands`: a request made while a response is handled gets the priority bonus. */
  receiving = false;
  readonly #sent = new Map<number, Sent>();

  constructor(
    private readonly verdicts: Verdicts,
    private readonly operations: Operations,
  ) {}

  send(instance: Instance, request: Request): Promise<unknown> {
    const { verb, path } = request;
    const { body: _body, json: _json, onReceive, ...others } = request.options;
    const options = toJsonForm({ ...others, onReceive: onReceive && typeof onReceive });
    const body = bodyOf(request.options);
    const sent: Sent = { ...request, instance, incoming: new ResponseBody() };

    let sentId = 0;
    const effectOf = (id: number) => {
      sentId = id;
      this.#sent.set(id, sent);
      return { type: 'request', id, verb, path, body, options, whileReceiving: this.receiving } as const;
    };
    const onSettle = () => {
      this.#sent.delete(sentId);
      this.verdicts.forget(sentId);
      return sent.value;
    };
    return this.operations.open(instance, effectOf, { traced: true, onSettle });
  }

  collect({ id, piece }: InputOf<'body'>): void {
    this.#sent.get(id)?.incoming.add(piece);
  }

  judge({ reply, head }: InputOf<'response'>, running: Instance, received: ResponseHandler): void {
    const sent = this.#sent.get(reply.id);
    if (!sent) return;
    const { verb, path, options, instance } = sent;
    const own = !instance.expired && options.onReceive;
    const handler = own || received;
    const response = new ReceivedResponse(head, sent.incoming);
    sent.incoming = new ResponseBody();
    this.verdicts.judge(reply, sent, own ? instance : running, () =>
      handler(response, { verb, path, options, name: options.name, tries: reply.tries }),
    );
  }

  /** Gives the error of a request that failed in mid-response what had come of that response. */
  withPartialResponse(input: InputOf<'settle'>): InputOf<'settle'> {
    const { id, error, partial } = input;
    const sent = partial && this.#sent.get(id);
    if (!sent || !error) return input;
    return {
      ...input,
      error: Object.assign(error, { response: new ReceivedResponse(partial, sent.incoming) }),
    };
  }

  reportDeadlocks(): void {
    this.verdicts.reportDeadlocks(this.#sent);
  }
}

function bodyOf(options: RequestOptions): RequestBody | undefined {
  const { body, json } = options;
  const given = (['body', 'json', 'file'] as const).filter((name) => options[name] !== undefined);
  if (given.length > 1)
    throw invalid(`A request has one body, but this has ${given.join(' and ')}. Keep one.`);

  if (json !== undefined) return { json: limited(JSON.stringify(json) ?? 'null') };
  if (body === undefined || body === null) return undefined;
  if (typeof body === 'string') return { text: limited(body) };
  if (body instanceof Uint8Array || Array.isArray(body)) return { bytes: toBinary(limited(body)) };

  const form = toJsonForm(body);
  if (typeof form === 'object' && form !== null && !Array.isArray(form)) return { form };
  throw invalid('options.body: expected a string, a Uint8Array, an array of bytes or a plain object.');
}

function limited<Body extends { length: number }>(body: Body): Body {
  if (body.length <= BODY_LIMIT) return body;
  throw invalid('The body is over the limit of 1 MiB. Put it in files/ and send it with `file`.');
}

function invalid(message: string): DriverError {
  return new DriverError('invalid-option', message);
}
