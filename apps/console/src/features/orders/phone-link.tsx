export const dialLink = (phone: string) => `tel:${phone.replace(/[^\d+]/g, "")}`;

export const PhoneLink = ({ phone }: { phone: string }) => <a href={dialLink(phone)}>{phone}</a>;
