# conda env create -f environment.yml && conda activate huffkit && huffkit lab
name: huffkit
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9
  - babel>=2.12
  - bitarray>=3.0
  - click>=8.2
  - ipykernel>=7.4,<7.5
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyterlab>=4.4
  - jupytext>=1.17
  - latex2mathml>=3.77
  - markdown-it-py>=3.0
  - matplotlib>=3.9
  - nbgrader>=0.9.6,<0.10
  - networkx>=3.3
  - numpy>=2.0
  - pillow>=10.0
  - psutil>=6.0
  - pytest>=8.3
  - rich>=13.9
  - python-tzdata>=2024.1
  - pip
  - pip:
      - -e .
