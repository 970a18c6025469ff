/** Tells a config's format: by its name, unless that says nothing or the content plainly says otherwise. */
import { basename } from 'node:path';

const JSON_NAME = /\.jsonc?$/i;
const HEADER_NAME = /\.(?:h|hh|hpp|inc|c)$/i;
const KCONFIG_NAME = /\.(?:conf|config)(?:\.old)?$|^sdkconfig|defconfig$/i;
const KCONFIG_LINE = /^[ \t]*(?:CONFIG_\w+[ \t]*=|# CONFIG_\w+ is not set)/m;
/** Strict enough that a Kconfig comment, such as `# include the shell`, is not taken for C. */
const C_LINE = /^[ \t]*(?:#[ \t]*(?:(?:define|undef|ifn?def)[ \t]+[A-Z\d]*_|include[ \t]*["<])|\/\*)/m;

export function detectFormat(path: string, text: string): 'header' | 'kconfig' | 'json' {
  const name = basename(path);
  if (JSON_NAME.test(name) || text.trimStart().startsWith('{')) return 'json';
  const namedKconfig = KCONFIG_NAME.test(name) && !HEADER_NAME.test(name);
  const hasKconfig = KCONFIG_LINE.test(text);
  if (hasKconfig === C_LINE.test(text)) return namedKconfig ? 'kconfig' : 'header';
  return hasKconfig ? 'kconfig' : 'header';
}
