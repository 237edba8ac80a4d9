<script lang="ts">
  import type { Field } from 'formchart';
  import { useControl } from 'formchart/svelte';

  const { field, number, onremove }: { field: Field<string>; number: number; onremove: () => void } = $props();
  const control = useControl(() => field, { type: 'tel' });
</script>

<li>
  <div class="row">
    <input {...$control.controlProps} aria-label="Phone number {number}" />
    <button type="button" class="quiet" aria-label="Remove phone number {number}" onclick={onremove}>Remove</button>
  </div>
  <p {...$control.messageProps} class="error">{$control.message}</p>
</li>
