// A driver for a SHA-256 engine with a few channels, which the firmware offers as the global `sha`.
/* global sha */
const PSA_ERROR_INSUFFICIENT_MEMORY = -141;

// The channel's number is the operation's whole context.
function claim(operation, channel) {
  if (channel < 0) throw { status: PSA_ERROR_INSUFFICIENT_MEMORY };
  operation.context[0] = channel;
}

export function board_hash_setup(operation) {
  claim(operation, sha.open());
}

export function board_hash_clone(source, target) {
  claim(target, sha.fork(source.context[0]));
}

export function board_hash_update(operation, input) {
  sha.write(operation.context[0], input);
}

export function board_hash_finish(operation) {
  return sha.read(operation.context[0]);
}

export function board_hash_abort(operation) {
  sha.close(operation.context[0]);
}
