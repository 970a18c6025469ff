/** The config that a scan is putting together: the options that are settled, and the choices that are open. */
import { idOf } from '../../config-schema/catalogue/names.js';
import type { Location } from '../../config-schema/diagnostics.js';
import { findMechanism, findSetting, resolveDefines } from '../../config-schema/index.js';
import type { Resolution } from '../../config-schema/types.js';
import type { OpenChoice, ScannedOption } from './types.js';

const describe = (name: string): string => (findMechanism(idOf(name) ?? '') ?? findSetting(name))?.description ?? '';

export class Draft {
  readonly options = new Map<string, ScannedOption>();
  private readonly asked: { question: string; at: Location; names: readonly string[] }[] = [];

  /** The first use that needs an option is the one that is shown. */
  add(name: string, because: string, at: Location): void {
    if (!this.options.has(name)) this.options.set(name, { name, because, at });
  }

  ask(question: string, names: readonly string[], at: Location): void {
    this.asked.push({ question, at, names });
  }

  resolve(): Resolution {
    const defines = [...this.options.values()].map(
      ({ name, at }) => [name, { name, value: '1', number: 1, at }] as const,
    );
    return resolveDefines(new Map(defines)).resolution;
  }

  /** The open choices, less each that is answered by any answer to a narrower one. */
  choices(): OpenChoice[] {
    const kept: typeof this.asked = [];
    for (const choice of this.asked.toSorted((a, b) => a.names.length - b.names.length)) {
      if (!kept.some(({ names }) => names.every((name) => choice.names.includes(name)))) kept.push(choice);
    }
    return this.asked
      .filter((choice) => kept.includes(choice))
      .map(({ question, at, names }) => {
        const open = names.filter((name) => !this.options.has(name));
        return { question, at, options: open.map((name) => ({ name, description: describe(name) })) };
      })
      .filter(({ options }) => options.length > 0);
  }
}
