// Fits the weights of a ranking, so that a right option gets as large a share of the softmax as it can.

export interface Choice {
  weight: number;
  /** Of the measures. */
  names: string[];
  /** Each option's measures, one option after another. */
  values: Float32Array;
  isRight: boolean[];
}

const STEPS = 80;
const RATE = 0.3;
const RIDGE = 0.006;
/** Some labels share no word with their section. This much is put down to luck, so that they do not pull the weights. */
const LUCK = 0.05;

function addGradient(
  { weight, values, isRight }: Choice,
  weights: Float64Array,
  gradient: Float64Array,
): void {
  const width = weights.length;
  const odds = isRight.map((_, option) => {
    let score = 0;
    for (let at = 0; at < width; at++)
      score += (values[option * width + at] as number) * (weights[at] as number);
    return Math.exp(score);
  });
  const all = odds.reduce((sum, one) => sum + one, 0);
  const right = odds.reduce((sum, one, option) => (isRight[option] ? sum + one : sum), 0);
  const pull = (weight * right) / (right + LUCK * all);
  for (const [option, one] of odds.entries()) {
    const error = pull * (one / all - (isRight[option] ? one / right : 0));
    for (let at = 0; at < width; at++)
      gradient[at] = (gradient[at] as number) + error * (values[option * width + at] as number);
  }
}

/** By Adam, with a rate that falls to nothing. */
export function fitRanking(given: Choice[]): Record<string, number> {
  const choices = given.filter(({ isRight }) => isRight.includes(true));
  const names = choices[0]?.names ?? [];
  const total = choices.reduce((sum, { weight }) => sum + weight, 0);
  const zeros = () => new Float64Array(names.length);
  const [weights, means, squares] = [zeros(), zeros(), zeros()];
  for (let step = 1; step <= STEPS; step++) {
    const gradient = zeros();
    for (const choice of choices) addGradient(choice, weights, gradient);
    for (const [at, weight] of weights.entries()) {
      const slope = (gradient[at] as number) / total + RIDGE * weight;
      const mean = 0.8 * (means[at] as number) + 0.2 * slope;
      const square = 0.9 * (squares[at] as number) + 0.1 * slope ** 2;
      [means[at], squares[at]] = [mean, square];
      weights[at] = weight - (RATE * (1 - step / STEPS) * mean) / (Math.sqrt(square) + 1e-9);
    }
  }
  return Object.fromEntries(names.map((name, at) => [name, Math.round(100 * (weights[at] as number)) / 100]));
}
