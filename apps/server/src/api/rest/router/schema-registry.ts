import * as protocol from '@driverbench/protocol';
import { z } from 'zod';

const PREFIX = '#/components/schemas/';
const REFERENCE = new RegExp(`"${PREFIX}(\\w+)"`, 'g');
const UNNAMED = 'Unnamed';

/** Turns zod schemas into JSON Schema. Those that the protocol exports become components, under their names. */
export class SchemaRegistry {
  /** Only those that something refers to. */
  readonly components: Record<string, object> = {};
  private readonly names = z.registry<{ id: string }>();
  private readonly named: Record<string, object>;

  constructor() {
    for (const [name, schema] of Object.entries(protocol)) {
      if (!(schema instanceof z.ZodType)) continue;
      this.names.add(schema, { id: name.charAt(0).toUpperCase() + name.slice(1).replace(/Schema$/, '') });
    }
    this.named = this.convert();
  }

  describe(schema: z.ZodType): object {
    const name = this.names.get(schema)?.id;
    const described = name ? { $ref: PREFIX + name } : this.inline(schema);
    this.collect(described);
    return described;
  }

  private inline(schema: z.ZodType): object {
    this.names.add(schema, { id: UNNAMED });
    const { [UNNAMED]: described = {} } = this.convert();
    this.names.remove(schema);
    return described;
  }

  private collect(described: object): void {
    for (const [, name = ''] of JSON.stringify(described).matchAll(REFERENCE)) {
      const component = this.named[name];
      if (!component || name in this.components) continue;
      this.components[name] = component;
      this.collect(component);
    }
  }

  /** As input, an object allows further keys, so a generated client survives a field that is added later. */
  private convert(): Record<string, object> {
    const { schemas } = z.toJSONSchema(this.names, {
      io: 'input',
      unrepresentable: 'any',
      uri: (id) => PREFIX + id,
    });
    return Object.fromEntries(Object.entries(schemas).map(([id, { $id, $schema, ...rest }]) => [id, rest]));
  }
}
