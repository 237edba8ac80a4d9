import type { Field } from 'formchart';
import { useWidget } from 'formchart/vue';
import { computed, reactive } from 'vue';

/** A field's state, with the props that all of Vuetify's inputs take. */
export function useVuetify<Value>(field: Field<Value>) {
  const widget = useWidget(field);
  const { id, label, error, ariaProps, onChange, onBlur, ref } = widget;
  const props = computed(() => ({
    id: id.value,
    label: label.value,
    ref,
    // Vuetify shows the message, and has the input refer to it.
    errorMessages: error.value,
    'aria-invalid': ariaProps.value['aria-invalid'],
    'aria-required': ariaProps.value['aria-required'],
    'onUpdate:modelValue': onChange as (value: unknown) => void,
    'onUpdate:focused': (focused: boolean) => focused || onBlur(),
  }));
  return reactive({ ...widget, props });
}
