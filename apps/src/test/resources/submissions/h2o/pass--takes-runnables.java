public class OkRunnable { int h,o,gh,go;
 private void bond(){ if(h>=2&&o>=1){h-=2;o--;gh+=2;go++;notifyAll();} }
 public synchronized void hydrogen(Runnable releaseHydrogen) throws InterruptedException { h++; bond(); while(gh==0) wait(); gh--; releaseHydrogen.run(); }
 public synchronized void oxygen(Runnable releaseOxygen) throws InterruptedException { o++; bond(); while(go==0) wait(); go--; releaseOxygen.run(); } }
