"""What a chat or mail program shows for a pasted link: its words, and a picture of its run."""
