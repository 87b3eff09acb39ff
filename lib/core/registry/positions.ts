// Decorators are applied from the lowest up, so counting them gives their written order.
import { state } from './state.js';

export function nextPosition(): number {
  return state.positions.reserved ?? ++state.positions.last;
}

/** Runs decorators that had to wait, as if at the position that was taken for them when it was their turn. */
export function atPosition<Result>(position: number, decorate: () => Result): Result {
  const { reserved } = state.positions;
  state.positions.reserved = position;
  try {
    return decorate();
  } finally {
    state.positions.reserved = reserved;
  }
}
