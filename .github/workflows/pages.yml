# Publishes Rotanet to this repository's GitHub Pages. docs/teaching.md has the steps.
name: Publish to Pages

on:
  workflow_dispatch:
  push:
    branches: [main]
    paths: ["course/**"]

permissions:
  contents: write
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install Rotanet
        run: python -m pip install .

      # The site is kept on a branch, so that each run adds to the last and earlier links keep working.
      - name: Fetch the earlier site
        run: |
          git worktree add --detach site
          if [ -n "$(git ls-remote --heads origin refs/heads/site)" ]; then
            git -C site fetch origin site
            git -C site switch --detach FETCH_HEAD
          else
            git -C site switch --orphan site
          fi
      - name: Record the site
        run: |
          flags=()
          if [ -f course/links.txt ]; then flags+=(--links course/links.txt); fi
          if [ -d course/wards ]; then flags+=(--wards course/wards); fi
          rotanet publish site "${flags[@]}"
      - name: Keep the site
        working-directory: site
        run: |
          git add --all
          git diff --cached --quiet ||
            git -c user.name="Rotanet" -c user.email="rotanet@example.org" commit --quiet --message "Publish"
          git push origin HEAD:refs/heads/site

      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - id: deployment
        uses: actions/deploy-pages@v4
