import { failure, messageOf } from '../failure.ts';

interface Simulator {
  port: number;
  close(): Promise<void>;
}

export type SimulatorCatalogue = Record<string, () => Promise<Simulator>>;

interface Use {
  id: string;
  simulate?: string;
}

/** One simulated device for each module that asks for one. It keeps its port and its state across plans. */
export class SimulatorPool {
  private readonly running = new Map<string, Simulator>();

  constructor(private readonly catalogue: SimulatorCatalogue) {}

  async portFor(id: string, simulate: string): Promise<number> {
    const key = keyOf({ id, simulate });
    const simulator = this.running.get(key) ?? (await this.start(simulate));
    this.running.set(key, simulator);
    return simulator.port;
  }

  /** Closes every simulator that none of `modules` uses. */
  async retain(modules: Use[]): Promise<void> {
    const wanted = new Set(modules.map(keyOf));
    for (const [key, simulator] of this.running) {
      if (wanted.has(key)) continue;
      this.running.delete(key);
      await simulator.close();
    }
  }

  private start(name: string): Promise<Simulator> {
    const start = Object.hasOwn(this.catalogue, name) ? this.catalogue[name] : undefined;
    if (!start) {
      const names = Object.keys(this.catalogue).join(', ');
      throw failure(
        'configuration',
        'unknown-simulator',
        `There is no simulator named "${name}". Choose from: ${names}.`,
      );
    }
    return start().catch((error) => {
      throw failure(
        'runtime',
        'simulator-failed',
        `The simulator "${name}" did not start: ${messageOf(error)}.`,
      );
    });
  }
}

function keyOf({ id, simulate }: Use): string {
  return `${id} ${simulate}`;
}
