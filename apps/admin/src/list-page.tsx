import { SelectField, TextField } from '@/components/form-fields';
import { Link, useNavigate, useSearch } from '@tanstack/react-router';
import { choice, defineForm, text } from 'formchart';
import { useForm, useFormProps } from 'formchart/react';
import { useState } from 'react';
import { EditDialog } from './edit-dialog';
import { CATEGORIES } from './product';
import { useProducts } from './queries';

const filter = defineForm('filter', { name: text({ label: 'Search' }), category: choice(CATEGORIES) });

function Filter({ search }: { search: Record<string, string> }) {
  const navigate = useNavigate();
  const form = useForm(filter, {
    data: search,
    dataKey: search,
    onSuccess: ({ name, category }) =>
      navigate({ to: '/', search: { name: name || undefined, category: category ?? undefined } }),
  });
  const clear = () => (form.reset({}), navigate({ to: '/' }));
  return (
    <form {...useFormProps(form)} role="search" className="filter">
      <TextField form={form} name="name" type="search" />
      <SelectField form={form} name="category" placeholder="Any" />
      <button className="primary">Filter</button>
      <button type="button" onClick={clear}>
        Clear filters
      </button>
    </form>
  );
}

const euros = new Intl.NumberFormat('en-IE', { style: 'currency', currency: 'EUR' });

export function ListPage() {
  const search: Record<string, string> = useSearch({ strict: false });
  const { data: products } = useProducts(search);
  const [openId, setOpenId] = useState<number>();
  return (
    <>
      <h1>Products</h1>
      <Filter search={search} />
      <table className="card">
        <thead>
          <tr>
            <th>Name</th>
            <th>Category</th>
            <th>Stock</th>
            <th className="number">Price</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {products?.map(({ id, name, category, price, inStock }) => (
            <tr key={id}>
              <th scope="row">
                <Link to="/products/$id" params={{ id: String(id) }}>
                  {name}
                </Link>
              </th>
              <td>{category}</td>
              <td>
                <span className="badge">{inStock ? 'In stock' : 'Sold out'}</span>
              </td>
              <td className="number">{euros.format(price ?? 0)}</td>
              <td className="number">
                <button aria-label={`Edit ${name}`} onClick={() => setOpenId(id)}>
                  Edit
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {products?.length === 0 && <p>No product matches.</p>}
      <EditDialog id={openId} close={() => setOpenId(undefined)} />
    </>
  );
}
