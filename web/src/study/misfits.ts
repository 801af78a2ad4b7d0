/** Texts typed in a form that do not fit their field, kept until they are retyped or discarded. */

import { signal } from "@preact/signals";

export interface Misfit {
  /** That of the field's slot. */
  address: string;
  label: string;
  text: string;
  /** That of a rate. */
  unit?: string;
  reason: string;
}

export class Misfits {
  readonly all = signal<Misfit[]>([]);

  at(address: string): Misfit | undefined {
    return this.all.value.find((each) => each.address === address);
  }

  keep(misfit: Misfit): void {
    this.discard(misfit.address);
    this.all.value = [...this.all.value, misfit];
  }

  discard(address: string): void {
    if (this.at(address))
      this.all.value = this.all.value.filter((each) => each.address !== address);
  }

  /** Discards those of the fields that a slot holds. */
  discardWithin(address: string): void {
    this.all.value = this.all.value.filter((each) => !each.address.startsWith(`${address}\t`));
  }
}
