// Stands in for the firmware on a desktop: the global `sha`, with four channels.
const { createHash } = process.getBuiltinModule('node:crypto');

const channels = [null, null, null, null];

function occupy(hash) {
  const channel = channels.indexOf(null);
  if (channel >= 0) channels[channel] = hash;
  return channel;
}

globalThis.sha = {
  open: () => occupy(createHash('sha256')),
  fork: (channel) => occupy(channels[channel].copy()),
  write: (channel, bytes) => channels[channel].update(bytes),
  read: (channel) => channels[channel].digest(),
  close: (channel) => (channels[channel] = null),
};
