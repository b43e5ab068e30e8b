export const OsmCredit = ({ className }: { className?: string }) => (
  <a className={className} href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">
    © OpenStreetMap contributors
  </a>
);
