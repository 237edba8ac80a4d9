<script setup lang="ts" generic="Value">
import type { Field } from 'formchart';
import { useControl } from 'formchart/vue';

const { field } = defineProps<{ field: Field<Value> }>();
const { label, message, offers, controlProps, messageProps } = useControl(() => field, { type: 'radio' });
</script>

<template>
  <fieldset v-bind="controlProps" class="full">
    <legend>{{ label }}</legend>
    <div class="options">
      <label v-for="offer in offers" :key="offer.key"><input v-bind="offer.props" /> {{ offer.label }}</label>
    </div>
    <p v-bind="messageProps" class="error">{{ message }}</p>
  </fieldset>
</template>
