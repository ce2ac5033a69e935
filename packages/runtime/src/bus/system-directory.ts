import type { SystemDefinition, SystemSummary } from '@driverbench/protocol';
import type { Place } from '@driverbench/sdk/boundary';

/** Which module holds which place in which system, at one moment. */
export class SystemDirectory {
  readonly #systems = new Map<string, { definition: SystemDefinition; places: Place[] }>();
  readonly #systemsOfModule = new Map<string, SystemDefinition[]>();

  /** @param genericNameOf Undefined for a module whose driver has never loaded. */
  constructor(
    definitions: SystemDefinition[] = [],
    private readonly genericNameOf: (moduleId: string) => string | undefined = () => undefined,
  ) {
    for (const definition of definitions) {
      const counts = new Map<string, number>();
      const places: Place[] = [];
      for (const modId of new Set(definition.modules)) {
        this.#systemsOfModule.set(modId, [...this.systemsOf(modId), definition]);
        const modName = genericNameOf(modId);
        if (modName === undefined) continue;
        const index = (counts.get(modName) ?? 0) + 1;
        counts.set(modName, index);
        places.push({ sysId: definition.id, sysName: nameOf(definition), modId, modName, index });
      }
      this.#systems.set(definition.id, { definition, places });
    }
  }

  get summaries(): SystemSummary[] {
    return [...this.#systems.keys()].flatMap((id) => this.summaryOf(id) ?? []);
  }

  summaryOf(systemId: string): SystemSummary | undefined {
    const system = this.#systems.get(systemId);
    if (!system) return undefined;
    const places = new Map(system.places.map((place) => [place.modId, place]));
    const modules = [...new Set(system.definition.modules)].map((id) => ({
      id,
      genericName: places.get(id)?.modName,
      index: places.get(id)?.index,
    }));
    return { id: systemId, name: nameOf(system.definition), modules };
  }

  systemsOf(moduleId: string): SystemDefinition[] {
    return this.#systemsOfModule.get(moduleId) ?? [];
  }

  find(systemId: string | undefined, name: string, index: number): Place | undefined {
    return this.#placesIn(systemId).find((place) => place.modName === name && place.index === index);
  }

  /** A module's place in its first system, or by itself if it is in none. */
  placeOf(modId: string): Place {
    const place = this.#placesIn(this.systemsOf(modId)[0]?.id).find((each) => each.modId === modId);
    return (
      place ?? {
        sysId: undefined,
        sysName: undefined,
        modId,
        modName: this.genericNameOf(modId) ?? '',
        index: 1,
      }
    );
  }

  #placesIn(systemId: string | undefined): Place[] {
    return (systemId !== undefined && this.#systems.get(systemId)?.places) || [];
  }
}

function nameOf(system: SystemDefinition): string {
  return system.name ?? system.id;
}
