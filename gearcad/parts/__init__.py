"""The things that users make. Each joins teeth and seats into a body for the writers."""
