<script setup lang="ts">
import { useForm, useFormProps } from 'formchart/vue';
import { ref } from 'vue';
import { VAlert, VAutocomplete, VBtn, VCheckbox, VDateInput, VSelect, VTextField } from 'vuetify/components';
import { table } from './table';
import { useVuetify } from './use-vuetify';

const receipt = ref('');
const form = useForm(table, {
  locale: 'en-GB',
  onSubmit({ name, guests, restaurant, day }) {
    receipt.value = `Booked for ${name}: ${guests} guests at ${restaurant} on ${day}.`;
  },
});
const formProps = useFormProps(form);
const name = useVuetify(form.field('name'));
const guests = useVuetify(form.field('guests'));
const restaurant = useVuetify(form.field('restaurant'));
const day = useVuetify(form.field('day'));
const deposit = useVuetify(form.field('deposit'));
</script>

<template>
  <form v-bind="formProps" class="d-flex flex-column ga-2">
    <VTextField v-bind="name.props" :model-value="name.text" />
    <VSelect v-bind="guests.props" :model-value="guests.value" :items="guests.offers" item-title="label" />
    <VAutocomplete v-bind="restaurant.props" :model-value="restaurant.value" :items="restaurant.options" />
    <VDateInput v-bind="day.props" :model-value="day.value" input-format="dd/mm/yyyy" prepend-icon="" />
    <VCheckbox v-bind="deposit.props" :model-value="deposit.value" />
    <div class="d-flex justify-end ga-2">
      <VBtn type="reset" variant="text">Reset</VBtn>
      <VBtn type="submit" color="primary">Book</VBtn>
    </div>
    <VAlert v-if="receipt" type="success" variant="tonal" :text="receipt" />
  </form>
</template>
