<script setup lang="ts">
import { useField, useFormContext, useFormProps, useFormState } from 'formchart/vue';
import { nextTick } from 'vue';
import { customer } from '../customer/definition.js';
import type { DirectoryState } from '../customer/directory.js';
import { heading, noticeClass } from '../customer/view.js';
import { find } from '../shared/dom.js';
import PhoneRow from './PhoneRow.vue';
import RadioGroup from './RadioGroup.vue';
import TextField from './TextField.vue';

defineProps<{ saved: DirectoryState }>();
defineEmits<{ clear: [] }>();

const form = useFormContext(customer);
const formProps = useFormProps(form);
const submitting = useFormState(form, (state) => state.submitting);
const { pending: checking } = useField(form.field('userName'));
const phones = form.field('phones');
const { keys } = useField(phones);

async function addPhone() {
  const phone = phones.push();
  await nextTick();
  find(`[name="${phone.get().path}"]`).focus();
}

function removePhone(index: number) {
  phones.remove(index);
  find('#add-phone').focus();
}
</script>

<template>
  <form v-bind="formProps" class="card" autocomplete="off" aria-labelledby="heading">
    <h2 id="heading">{{ heading(saved) }}</h2>
    <div class="fields">
      <TextField :field="form.field('id')" inputmode="numeric" />
      <TextField :field="form.field('name')" />
      <TextField :field="form.field('userName')" autocapitalize="off" spellcheck="false">
        <p class="hint" role="status">{{ checking ? 'Checking…' : '' }}</p>
      </TextField>
      <TextField :field="form.field('age')" inputmode="numeric" placeholder="Optional" />
      <TextField :field="form.field('email')" inputmode="email" autocapitalize="off" />
      <TextField :field="form.field('repeatEmail')" inputmode="email" autocapitalize="off" />
      <RadioGroup :field="form.field('plan')" />
      <fieldset class="full">
        <legend>Phone numbers</legend>
        <ul class="plain">
          <PhoneRow
            v-for="(key, index) in keys"
            :key
            :field="phones.byKey(key)"
            :number="index + 1"
            @remove="removePhone(index)"
          />
        </ul>
        <button id="add-phone" type="button" @click="addPhone">Add phone number</button>
      </fieldset>
    </div>
    <div class="actions">
      <button class="primary">{{ submitting ? 'Saving…' : 'Save' }}</button>
      <button type="button" @click="form.cancelEdit()">Cancel</button>
      <button type="button" @click="$emit('clear')">Clear</button>
    </div>
    <p :class="noticeClass(saved)" role="status">{{ saved.notice }}</p>
  </form>
</template>
