/** `psa.report.html`: where a bundle's bytes go, and why. It has no script, and loads nothing. */
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { accel, builtin, want } from '../../config-schema/catalogue/names.js';
import type { Location } from '../../config-schema/diagnostics.js';
import { IMPLEMENTED } from '../../config-schema/index.js';
import type { Resolution } from '../../config-schema/types.js';
import { bytesBySource } from '../bundle/origins.js';
import type { Stage } from '../bundle/stage.js';
import { type Drivers, providerOf } from '../config/summary.js';
import { contextFamily, count } from '../emit/figures.js';
import { FILE_NAMES } from '../emit/names.js';
import { fillTemplate } from '../emit/templates.js';
import { packageInfo } from '../package/paths.js';
import type { Manifest } from '../types.js';
import { html, type Html } from './html.js';
import { type Layer, partsOf, type SizedPart } from './parts.js';
import { type Tile, treemap } from './treemap.js';

export interface Reported {
  manifest: Manifest;
  resolution: Resolution;
  /** With its maps. */
  bundle: Stage;
  drivers?: Drivers;
  cwd?: string;
}

/** The map's shapes on wide and narrow screens, as in the style sheet. */
const WIDE = 2;
const NARROW = 3 / 4;

const LAYERS: Record<Layer, string> = {
  primitive: 'Primitives',
  mechanism: 'Modes and schemes',
  api: 'PSA API',
  shared: 'Shared',
  driver: 'Drivers',
};

const share = (bytes: number, total: number): string => `${((100 * bytes) / total).toFixed(1)}%`;

/** A long name may break after an underscore or a slash. */
const code = (name: string): Html => ({ markup: html`<code>${name}</code>`.markup.replace(/(?<!<)[_/]/g, '$&<wbr>') });

function place({ file, line }: Location, cwd = ''): string {
  if (file.startsWith('<')) return file;
  return `${isAbsolute(file) ? relative(resolve(cwd), file).replaceAll(sep, '/') : file}:${line}`;
}

/** The chain from an option back to the user's own line. */
function reasonFor(name: string, report: Reported): Html {
  const { because, at, from } = report.resolution.causes[name];
  if (at) return html`set at ${code(place(at, report.cwd))}`;
  if (from.length === 0) return html`${because}`;
  const earlier = html`${code(from[0])} is ${report.resolution.causes[from[0]].at ? '' : 'on: '}`;
  return html`${because}; ${earlier}${reasonFor(from[0], report)}`;
}

function table(caption: string, headings: readonly string[], rows: readonly (readonly (Html | string)[])[]): Html {
  const cells = ([first, ...others]: readonly (Html | string)[]): Html =>
    html`<tr><th scope="row">${first}</th>${others.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<table class="columns-${headings.length}" aria-label="${caption}">
<thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${rows.map(cells)}</tbody></table>`;
}

function map(parts: readonly SizedPart[], total: number): Html {
  const [wide, narrow] = [WIDE, NARROW].map((aspect) =>
    treemap(
      parts.map(({ bytes }) => bytes),
      aspect,
    ),
  );
  const position = (prefix: string, tile: Tile): string =>
    Object.entries(tile)
      .map(([name, value]) => `--${prefix}-${name}:${value.toFixed(3)}%`)
      .join(';');
  const tiles = parts.map(({ label, layer, bytes }, index) => {
    const text = `${label}: ${count(bytes)} bytes, ${share(bytes, total)}`;
    return html`<li class="${layer}" style="${position('wide', wide[index])};${position('narrow', narrow[index])}">
<a href="#part-${index}" title="${text}" aria-label="${text}"><b>${label}</b><span>${count(bytes)}</span></a></li>`;
  });
  const legend = Object.entries(LAYERS).flatMap(([layer, label]) => {
    const bytes = parts.reduce((sum, part) => sum + (part.layer === layer ? part.bytes : 0), 0);
    return bytes > 0 ? [html`<li class="${layer}"><i></i>${label} <span>${share(bytes, total)}</span></li>`] : [];
  });
  return html`<ul class="treemap" aria-label="Treemap of bytes">${tiles}</ul><ul class="legend">${legend}</ul>`;
}

function partEntry(part: SizedPart, index: number, report: Reported): Html {
  const { label, layer, bytes, options, otherwise, sources } = part;
  const { wants, options: settings } = report.resolution;
  const causes = [...wants, ...Object.keys(settings)].filter((name) => options?.test(name));
  const reasons = causes.map((name) => html`<li>${code(name)}: ${reasonFor(name, report)}</li>`);
  const rows = sources.map(([name, size]) => [code(name), count(size)]);
  const files = html`<details><summary>${sources.length} source file${sources.length > 1 ? 's' : ''}</summary>
${table(`Files of ${label}`, ['File', 'Bytes'], rows)}</details>`;
  return html`<li id="part-${index}" class="${layer}">
<h3><i role="img" aria-label="${LAYERS[layer]}"></i>${label}</h3>
<p class="bytes"><data value="${bytes}">${count(bytes)}</data> <span>${share(bytes, report.manifest.bytes)}</span></p>
<div>${reasons.length > 0 ? html`<ul>${reasons}</ul>` : html`<p>${otherwise}</p>`}
${sources.length > 0 ? files : ''}</div></li>`;
}

function contexts({ sizes }: Manifest): Html {
  const rows = Object.entries(sizes).flatMap(([name, size]) =>
    contextFamily(name) ? [[code(name), count(size)]] : [],
  );
  if (rows.length === 0) return html`<p>This bundle has no operation whose memory can be passed in.</p>`;
  return html`<p>The memory that one multipart operation takes.</p>
${table('Context sizes', ['Constant', 'Bytes'], rows)}`;
}

function providers(report: Reported): Html {
  const { resolution, drivers = {}, manifest } = report;
  const wanted = IMPLEMENTED.filter(({ id }) => resolution.wants.includes(want(id)));
  const rows = wanted.map((row) => {
    const id = row.synonymOf ?? row.id;
    const offered = drivers[want(id)] || resolution.accel.includes(accel(id));
    const stays = offered && resolution.builtin.includes(builtin(id));
    const why = stays ? html`<br>Built in as well: ${resolution.causes[builtin(id)].because}` : '';
    return [code(want(row.id)), providerOf(row, resolution, drivers), html`${reasonFor(want(row.id), report)}${why}`];
  });
  const accelerated = rows.filter(([, provider]) => String(provider).startsWith('driver')).length;
  const own = manifest.primitives.filter(({ source }) => source !== 'driver');
  const primitives = own.map(({ name, from }) => [name, code(from)]);
  return html`<p>A driver is asked for ${accelerated || 'none'} of the ${rows.length} options that are on.</p>
${table('Providers', ['Option', 'Provider', 'Why it is on'], rows)}
${own.length > 0 ? table('Primitives', ['Built-in primitive', 'Code from'], primitives) : ''}`;
}

export function reportFile(report: Reported): string {
  const { manifest } = report;
  const { bytes, gzipBytes, exports, format, target, optimize, sha256 } = manifest;
  const parts = partsOf(bytesBySource(report.bundle), bytes);
  const figures = Object.entries({ 'bytes': bytes, 'with gzip': gzipBytes, 'exports': exports.length });
  const body = html`<header><h1>${FILE_NAMES[format].bundle}</h1>
<p>${format}, ${target}, ${optimize}</p>
<dl>${figures.map(([name, value]) => html`<div><dt>${name}</dt><dd>${count(value)}</dd></div>`)}</dl></header>
<main>
<section><h2>Bytes by mechanism</h2>${map(parts, bytes)}</section>
<section><h2>Why each part is in</h2>
<ol class="parts">${parts.map((part, index) => partEntry(part, index, report))}</ol></section>
<section><h2>Context sizes</h2>${contexts(manifest)}</section>
<section><h2>Accelerated or built in</h2>${providers(report)}</section>
</main>
<footer><p>Written by psa-tailor ${packageInfo().version}.
The bundle's SHA-256 is ${code(sha256)}.</p></footer>`;
  return fillTemplate('report.html', {
    title: `${FILE_NAMES[format].bundle}: ${count(bytes)} bytes`,
    body: body.markup,
  });
}
