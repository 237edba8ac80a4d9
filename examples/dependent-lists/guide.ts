import { delay } from '../shared/delay.js';
import type { FieldGuide } from './definition.js';

const ANIMALS: Record<string, string[]> = {
  Forest: ['Bear', 'Deer', 'Owl'],
  Ocean: ['Shark', 'Turtle', 'Whale'],
  Polar: ['Penguin', 'Seal', 'Whale'],
};

const KINDS: Record<string, string[]> = {
  Bear: ['Black', 'Brown', 'Sun'],
  Deer: ['Fallow', 'Red', 'Roe'],
  Owl: ['Eagle', 'Long-eared', 'Tawny'],
  Penguin: ['Adélie', 'Chinstrap', 'Emperor'],
  Seal: ['Harp', 'Leopard', 'Weddell'],
  Shark: ['Basking', 'Hammerhead', 'Tiger'],
  Turtle: ['Green', 'Hawksbill', 'Leatherback'],
  Whale: ['Blue', 'Humpback', 'Minke'],
};

/** A guide whose kinds take a moment to come. */
export const guide: FieldGuide = {
  animalsOf: (habitat) => ANIMALS[habitat] ?? [],
  kindsOf: (animal, signal) => delay(500, signal).then(() => KINDS[animal] ?? []),
};
