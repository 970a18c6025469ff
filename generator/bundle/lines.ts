/** Lines and columns as source maps count them: only a line feed ends a line. */

export function lineStarts(code: string): number[] {
  const starts = [0];
  for (let at = code.indexOf('\n'); at >= 0; at = code.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/** Gives a function from an offset to its line, from 1, and its column, from 0. It is quickest on nearby offsets. */
export function positionFinder(code: string): (offset: number) => { line: number; column: number } {
  const starts = lineStarts(code);
  let index = 0;
  return (offset) => {
    while (starts[index] > offset) index--;
    while (index + 1 < starts.length && starts[index + 1] <= offset) index++;
    return { line: index + 1, column: offset - starts[index] };
  };
}
