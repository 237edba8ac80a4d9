export default async function Booked({ searchParams }: { searchParams: Promise<Record<string, string>> }) {
  const { workshop, session, reminder } = await searchParams;
  return (
    <>
      <h1>You are booked</h1>
      <p className="lead">
        {workshop}, {session?.toLowerCase()}. {reminder === 'true' && 'We will remind you the day before.'}
      </p>
      <a href="/">Book another place</a>
    </>
  );
}
