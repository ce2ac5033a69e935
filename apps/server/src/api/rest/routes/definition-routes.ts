import {
  type AuditAction,
  type AuditTarget,
  definitionViewSchema,
  editResultSchema,
  jsonSchema,
  moduleDefinitionSchema,
  secretAddressSchema,
  settingsViewSchema,
  systemDefinitionSchema,
} from '@driverbench/protocol';
import { settingName } from '../../../access/secrets/stored-form.ts';
import { failure } from '../../../core/failure.ts';
import { isObject, type JsonObject } from '../../../core/json-object.ts';
import { validated } from '../../../core/validation.ts';
import { type List, NOUNS } from '../../../workspace/definitions/workspace-draft.ts';
import type { DefinitionEditor } from '../../../workspace/editing/definition-editor.ts';
import { mergePatch } from '../../../workspace/editing/definition-editor.ts';
import { jsonIn, objectIn } from '../router/request-body.ts';
import { type Call, type Route, route } from '../router/router.ts';

const DEFINITIONS = { modules: moduleDefinitionSchema, systems: systemDefinitionSchema };

/** Modules, systems and their settings as the workspace file defines them. */
export function definitionRoutes(editor: DefinitionEditor): Route[] {
  return [
    ...(['modules', 'systems'] as const).flatMap((list) => [
      ...entryRoutes(editor, list),
      ...settingRoutes(editor, list),
    ]),
    route(
      'POST',
      '/secrets/encrypt',
      {
        summary: 'Encrypt one plain secret or, with no body, all',
        takes: secretAddressSchema.optional(),
        gives: editResultSchema,
        role: 'developer',
        audit: () => ['encrypt-secrets', {}],
      },
      ({ body, addToAudit }) => {
        const secret = validated(secretAddressSchema.optional(), jsonIn(body));
        if (secret) addToAudit({ [NOUNS[secret.list]]: secret.id, keys: [secret.key] });
        return editor.encrypt(secret);
      },
    ),
  ];
}

function entryRoutes(editor: DefinitionEditor, list: List): Route[] {
  const noun = NOUNS[list];
  const takes = DEFINITIONS[list];
  return [
    route(
      'GET',
      `/${list}/:id/definition`,
      { summary: `Read a ${noun}'s definition`, gives: definitionViewSchema, role: 'developer' },
      ({ params }) => editor.read(list, params.id),
    ),
    route(
      'POST',
      `/${list}`,
      {
        summary: `Add a ${noun}`,
        takes,
        gives: editResultSchema,
        statuses: [201],
        role: 'developer',
        audit: () => ['add', {}],
      },
      async (call) => {
        const view = auditedObject(call);
        if (typeof view.id !== 'string')
          throw failure('caller', 'invalid-definition', `Give the ${noun} an "id", as a string.`);
        const id = view.id.trim();
        call.addToAudit({ [noun]: id });
        const result = await editor.add(list, id, view);
        call.response.status(201).location(`/api/${list}/${id}`);
        return result;
      },
    ),
    route(
      'PUT',
      `/${list}/:id`,
      {
        summary: `Add or replace a ${noun}`,
        takes: takes.extend({ id: takes.shape.id.optional() }),
        statuses: [200, 201],
        ...edit(list, 'change'),
      },
      async (call) => {
        const { created, ...result } = await editor.replace(list, call.params.id, auditedObject(call));
        if (created) call.response.status(201);
        return result;
      },
    ),
    route(
      'PATCH',
      `/${list}/:id`,
      {
        summary: `Change a ${noun} with a JSON merge patch`,
        takes: definitionViewSchema,
        ...edit(list, 'change'),
      },
      (call) => {
        const patch = auditedObject(call);
        return editor.change(list, call.params.id, (view) => mergePatch(view, patch));
      },
    ),
    route('DELETE', `/${list}/:id`, { summary: `Remove a ${noun}`, ...edit(list, 'remove') }, ({ params }) =>
      editor.remove(list, params.id),
    ),
  ];
}

function settingRoutes(editor: DefinitionEditor, list: List): Route[] {
  const path = `/${list}/:id/settings` as const;
  const noun = NOUNS[list];
  const rules = edit(list, 'change-settings');
  const settingsOf = ({ settings }: JsonObject) => (isObject(settings) ? settings : {});
  const change = (id: string, revise: (settings: JsonObject) => JsonObject) =>
    editor.change(list, id, (view) => ({ ...view, settings: revise(settingsOf(view)) }));

  return [
    route(
      'GET',
      path,
      { summary: `Read a ${noun}'s settings`, gives: settingsViewSchema, role: 'developer' },
      async ({ params }) => settingsOf(await editor.read(list, params.id)),
    ),
    route(
      'PUT',
      path,
      { summary: `Replace a ${noun}'s settings`, takes: settingsViewSchema, ...rules },
      (call) => change(call.params.id, () => auditedObject(call)),
    ),
    route(
      'PATCH',
      path,
      { summary: `Change a ${noun}'s settings with a JSON merge patch`, takes: settingsViewSchema, ...rules },
      (call) => change(call.params.id, (old) => mergePatch(old, auditedObject(call))),
    ),
    route(
      'PUT',
      `${path}/:key`,
      { summary: `Set one setting of a ${noun}`, takes: jsonSchema, ...rules },
      ({ params: { id, key }, body }) => {
        const value = jsonIn(body);
        if (value === undefined) throw failure('caller', 'invalid-request', 'Send the value as JSON.');
        return change(id, (old) => ({ ...old, [key]: value }));
      },
    ),
    route(
      'DELETE',
      `${path}/:key`,
      { summary: `Remove one setting of a ${noun}`, ...rules },
      ({ params: { id, key } }) =>
        change(id, (old) => {
          const rest = Object.entries(old).filter(([other]) => settingName(other) !== settingName(key));
          if (rest.length < Object.keys(old).length) return Object.fromEntries(rest);
          throw failure('caller', 'setting-not-found', `"${id}" has no setting "${key}".`);
        }),
    ),
  ];
}

/** What the routes that edit an entry have in common. */
function edit(list: List, action: AuditAction) {
  const audit = ({ id, key }: { id: string; key?: string }): [AuditAction, AuditTarget] => [
    action,
    { [NOUNS[list]]: id, keys: key === undefined ? undefined : [key] },
  ];
  return { gives: editResultSchema, role: 'developer', audit } as const;
}

/** The body, with its keys noted for the audit log. */
function auditedObject({ body, addToAudit }: Pick<Call<string>, 'body' | 'addToAudit'>): JsonObject {
  const object = objectIn(body);
  addToAudit({ keys: Object.keys(object) });
  return object;
}
