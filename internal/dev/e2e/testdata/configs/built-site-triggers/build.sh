# Replace this with your own build, such as `npm run build`.
mkdir -p dist
echo '<h1>Hello</h1>' > dist/index.html
