import { BookingForm } from './booking-form';

export default function Page() {
  return (
    <>
      <h1>Book a workshop</h1>
      <p className="lead">Half a day in the print studio. Paper, ink and tea are included.</p>
      <BookingForm />
    </>
  );
}
