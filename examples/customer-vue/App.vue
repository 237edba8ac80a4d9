<script setup lang="ts">
import { provideForm, useForm, useFormState } from 'formchart/vue';
import { useTemplateRef, watchPostEffect } from 'vue';
import { customer } from '../customer/definition.js';
import type { createDirectory } from '../customer/directory.js';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { showStates } from '../shared/states.js';
import CustomerEditor from './CustomerEditor.vue';

const { directory } = defineProps<{ directory: ReturnType<typeof createDirectory> }>();

const form = useForm(customer, () => directory.options);
provideForm(form);
const saved = useFormState(() => directory.state);

function open(id: number) {
  if (form.get().dirty && !confirm('Discard your changes?')) return;
  directory.open(form, id);
  find('[name="name"]').focus();
}

const states = useTemplateRef('states');
watchPostEffect((onCleanup) => {
  onCleanup(directory.attach(form));
  onCleanup(showStates(states.value!, form));
  onCleanup(showInspector(form));
});
</script>

<template>
  <div class="columns">
    <CustomerEditor :saved @clear="directory.open(form, null)" />
    <div class="stack">
      <section class="card">
        <h2>The machine’s states</h2>
        <div id="states" ref="states" />
      </section>
      <section class="card">
        <h2 id="table-heading">Saved customers</h2>
        <table aria-labelledby="table-heading">
          <thead>
            <tr>
              <th class="number">ID</th>
              <th>Name</th>
              <th class="wide-only">User name</th>
              <th>Plan</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ id, name, userName, plan } in saved.customers" :key="id" :aria-current="id === saved.openId">
              <td class="number">{{ id }}</td>
              <th scope="row">
                <a href="#heading" @click.prevent="open(id)">{{ name }}</a>
              </th>
              <td class="wide-only">{{ userName }}</td>
              <td>
                <span class="badge">{{ plan }}</span>
              </td>
            </tr>
          </tbody>
        </table>
      </section>
    </div>
  </div>
</template>
