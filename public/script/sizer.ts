import { makeAmount, parseAmount, type Scale } from "../../core/poker/notation/amount.ts";

/** Most bets are near the minimum, so the slider is curved by this power to give small amounts most of its length. */
const CURVE = 3;

interface Sizer {
  readonly field: HTMLInputElement;
  readonly slider: HTMLInputElement | null;
  readonly min: number;
  readonly max: number;
  readonly scale: Scale;
}

/** Keeps the slider, the amount's field, the presets and the raise button in step. */
export function setUpSizer(): void {
  document.addEventListener("input", ({ target }) => {
    const sizer = findSizer();
    if (sizer === null) return;
    if (target === sizer.slider && sizer.slider)
      sizer.field.value = makeAmount(amountAt(sizer, sizer.slider.valueAsNumber), sizer.scale);
    if (target === sizer.slider || target === sizer.field) showAmount(sizer, target === sizer.field);
  });
  document.addEventListener("click", (event) => {
    const preset =
      event.target instanceof Element ? event.target.closest<HTMLButtonElement>(".presets button") : null;
    const sizer = findSizer();
    if (preset === null || sizer === null) return;
    event.preventDefault();
    sizer.field.value = preset.value;
    showAmount(sizer, true, preset);
  });
  // A first click on the amount is nearly always to replace it.
  document.addEventListener("mousedown", (event) => {
    const field = findSizer()?.field;
    if (event.target !== field || document.activeElement === field) return;
    event.preventDefault();
    field.focus();
    field.select();
  });
  const showInitialAmount = (): void => {
    const sizer = findSizer();
    if (sizer && !sizer.slider?.hasAttribute("aria-valuetext")) showAmount(sizer, true);
  };
  document.addEventListener("table:shown", showInitialAmount);
  showInitialAmount();
}

function findSizer(): Sizer | null {
  const field = document.querySelector<HTMLInputElement>("#amount");
  const data = field?.parentElement?.dataset;
  if (!field || !data) return null;
  const scale: Scale = { units: data.units === "bb" ? "bb" : "chips", bigBlind: Number(data.bigBlind) };
  return {
    field,
    slider: document.querySelector("#slider"),
    min: Number(data.min),
    max: Number(data.max),
    scale,
  };
}

function amountAt({ min, max, scale }: Sizer, percent: number): number {
  if (percent === 0 || percent === 100) return percent === 0 ? min : max;
  const round = Math.ceil(scale.bigBlind / 10);
  const amount = Math.round((min + (max - min) * (percent / 100) ** CURVE) / round) * round;
  return Math.min(Math.max(amount, min), max);
}

function showAmount({ field, slider, min, max, scale }: Sizer, moveSlider: boolean, pressed?: Element): void {
  const amount = parseAmount(field.value, scale);
  const legal = amount !== null && amount >= min && amount <= max;
  const text = legal ? makeAmount(amount, scale) : "…";
  document.getElementById("raise-amount")?.replaceChildren(text);
  document.querySelector(".raise")?.classList.toggle("all-in", amount === max);
  const presets = [...document.querySelectorAll<HTMLButtonElement>(".presets button")];
  const lit = pressed ?? presets.find(({ value }) => value === text);
  for (const preset of presets) preset.setAttribute("aria-pressed", String(preset === lit));
  if (slider === null || !legal) return;
  slider.setAttribute("aria-valuetext", text);
  if (moveSlider) slider.valueAsNumber = 100 * ((amount - min) / (max - min)) ** (1 / CURVE);
}
