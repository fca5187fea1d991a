"""The public what-if tool, and the forms and wording that reduction plans share with it."""
